const { holds, printedBy } = require("./settings");

const CALLS = [
  "this.onA",
  "self.onA",
  "this.onA?.",
  "this.#onB",
  "other.#onB",
  "other.onA",
  "Subject.onC",
  "this['onA']",
];

// In each template, S is a statement and E an expression.
const STATEMENTS = [
  "print(E);",
  "if (E) S",
  "if (E) S else S",
  "{ S S }",
  "for (let i = 0; i < 2; i++) S",
  "do S while (false);",
  "switch (E) { case undefined: S default: S }",
  "try { S } finally { S }",
  "(() => { S })();",
  "[1].forEach(() => E);",
  "if (E) return E;",
];
const EXPRESSIONS = [
  "++count",
  "0",
  "(E, E)",
  "(E ?? E)",
  "(E && E)",
  "(E ? E : E)",
  "`${E}`",
  "[E]",
  "typeof E",
  "(() => E)()",
  "!E",
];

/** The same code twice: with calls of hooks, and with those deleted. */
function randomCode(random, kind, depth) {
  if (depth === 0 || random.below(4) === 0) {
    if (random.below(3) === 0) return kind === "S" ? ["print(count);", "print(count);"] : ["++count", "++count"];
    const call = `${random.pick(CALLS)}(${depth === 0 ? "++count" : randomCode(random, "E", depth - 1)[0]})`;
    return kind === "S" ? [`${call};`, ";"] : [call, "undefined"];
  }
  const pieces = random.pick(kind === "S" ? STATEMENTS : EXPRESSIONS).split(/\b([SE])\b/);
  const filled = pieces.map((piece, index) => (index % 2 ? randomCode(random, piece, depth - 1) : [piece, piece]));
  return [0, 1].map((version) => filled.map((pair) => pair[version]).join(""));
}

test("with its hooks unimplemented, a program prints what it prints with their calls deleted", () => {
  holds(100, (random) => {
    const statements = [0, 1, 2].map(() => randomCode(random, "S", 4));
    const program = (head, version) => `let count = 0;
      ${head}
        run(other) { const self = this; ${statements.map((pair) => pair[version]).join("\n")} }
      }
      print(new Subject().run(new Subject()));
      print(count);`;
    const hooked = program("partial class Subject { partial onA(a); partial #onB(b); static partial onC(c);", 0);
    const expected = printedBy({ "plain.js": program("class Subject {", 1) }, "plain.js");
    expect({ hooked, printed: printedBy({ "hooked.js": hooked }, "hooked.js") }).toEqual({ hooked, printed: expected });
  });
});
