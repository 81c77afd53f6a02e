const { asOneFile, asParts, randomProgram } = require("./random-program");
const { holds, printedBy } = require("./settings");

test("a program split into parts and files prints what it prints in one piece", () => {
  holds(100, (random) => {
    const program = randomProgram(random);
    const expected = printedBy({ "whole.js": asOneFile(program, random) }, "whole.js");
    const extension = random.pick([".js", ".ts"]);
    const files = asParts(program, random, extension);
    expect(expected.length).toBeGreaterThan(1);
    expect({ files, printed: printedBy(files, `main${extension}`) }).toEqual({ files, printed: expected });
  });
});
