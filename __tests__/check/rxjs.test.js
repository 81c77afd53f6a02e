const { splitIntoParts } = require("../support/split");
const { createProject, describeErrors } = require("./project");
const { rxjsSources } = require("./rxjs-sources");

test.each(["6", "7.1"])("rxjs, split into parts, gets from %s the errors that it gets unsplit", (version) => {
  // Stricter than rxjs was written for, so that there are many errors to compare.
  const whole = rxjsSources({ noImplicitOverride: true, noUncheckedIndexedAccess: true, noUnusedParameters: true });
  const expected = describeErrors(createProject(whole, version).tsc("--noEmit").stdout, whole);
  expect(expected.length).toBeGreaterThan(50);

  const split = splitIntoParts(whole, { parts: 3 });
  const part = "src/internal/Subject.part2.ts";
  split[part] += "partial class Subject<T> {\n  planted(): string { return this.closed; }\n}\n";
  const { stdout } = createProject(split, version).check();
  const planted = `${part}(${split[part].split("\n").length - 2},23): error TS2322: Type 'boolean' is not assignable to type 'string'.\n`;
  expect(stdout).toContain(planted);
  expect(stdout.match(/\.part\d\.ts\(/g).length).toBeGreaterThan(20);
  expect(describeErrors(stdout.replace(planted, ""), split)).toEqual(expected);
});
