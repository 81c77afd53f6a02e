const { encode } = require("@jridgewell/sourcemap-codec");
const fc = require("fast-check");
const { forEachSegment, MappingsWriter, NONE } = require("../../dist/emit/mappings");

test("mappings are read and written as the usual codec does", () => {
  const number = fc.nat({ max: 2 ** 26 });
  const segment = fc
    .constantFrom(1, 4, 5)
    .chain((length) => fc.array(number, { minLength: length, maxLength: length }));
  const line = fc.array(segment).map((segments) => segments.sort(([a], [b]) => a - b));
  const property = fc.property(fc.array(line), (lines) => {
    const read = lines.map(() => []);
    const writer = new MappingsWriter();
    forEachSegment(encode(lines), (line, ...numbers) => {
      read[line].push(numbers.slice(0, numbers[1] === NONE ? 1 : numbers[4] === NONE ? 4 : 5));
      writer.add(line, ...numbers);
    });
    expect(read).toEqual(lines);
    expect(writer.toString()).toBe(encode(lines).replace(/;+$/, ""));
  });
  fc.assert(property, { seed: 1 });
});
