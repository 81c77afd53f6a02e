const fs = require("node:fs");
const { createShop, ENTRY } = require("./shop");

const outcome = ({ status, stdout }) => [status, stdout.trim().replace(/ +/g, " ").split("\n")];

test("it writes what has no partial type and starts the missing parts; --write and --check follow the model", () => {
  const names = { template: "t/names.vm", model: "model/a.yaml", output: "names.txt" };
  const shop = createShop({
    "package.json": { partialClasses: { generate: [{ ...ENTRY, output: "src/${e.name}.g.js" }, names] } },
    "t/names.vm": "#foreach($e in $entities)$e.name #end",
    "model/a.yaml": "entities: [{ name: Pet, field: legs }, { name: Toy, field: size }]",
  });
  const listed = (state) =>
    ["names.txt", "partial-classes.outputs.json", "src/Toy.js"].map((name) => `${state} ${name}`);

  expect(outcome(shop.cli("generate", "--check"))).toEqual([1, listed("missing")]);
  expect(outcome(shop.cli("generate"))).toEqual([0, listed("created")]);
  expect([shop.read("names.txt"), shop.fields("Toy"), shop.fields()]).toEqual([
    "Pet Toy ",
    '{"size":4}',
    '{"legs":4,"own":true}',
  ]);
  expect(shop.cli("generate", "--check").status).toBe(0);
  expect(shop.cli("generate", "--check", "--write").stdout).toContain("missing  src/Pet.g.js");

  shop.cli("generate", "--write");
  expect([shop.read("src/Pet.g.js"), shop.fields()]).toEqual([
    expect.stringContaining("legs = 4"),
    '{"legs":4,"own":true}',
  ]);
  shop.write({ "model/a.yaml": "entities: [{ name: Pet, field: paws }]" });
  expect(shop.cli("generate", "--check").stdout).toMatch(/leftover src\/Toy.g.js\nstale +src\/Pet.g.js/);
  expect(shop.cli("generate").status).toBe(0);
  expect(fs.readdirSync(shop.path("src"))).toEqual(["Pet.g.js", "Pet.js", "Toy.js"]);
  expect(shop.read("src/Pet.g.js")).toContain("paws = 4");
});

test("each empty part repeats what it must, and compiles", () => {
  const cases = [
    ["Box.g.ts", "export partial abstract class Box<T extends object, U = T> {}", "Box.ts", "export partial abstract class Box<T, U> {}"],
    ["the-page.generated.tsx", "export default partial class Page { v = <b />; }", "the-page.tsx", "export default partial class Page {}"],
    ["api.g.ts", "export partial const enum Color { Red }\n/** @partial */ export interface Shape<T> { a: T }", "Color.ts", "export partial const enum Color {}"],
    [undefined, undefined, "Shape.ts", "/** @partial */ export interface Shape<T> {}"],
    ["Old.g.cjs", "partial class Old {}\nmodule.exports = Old;", "Old.cjs", "partial class Old {}\n\nmodule.exports = Old;"],
    ["Listed.g.js", "partial class Listed {}\nexport { Listed as L };", "Listed.js", "partial class Listed {}\n\nexport { Listed as L };"],
    ["Same.js", "export partial class Same {}", "Same.partial.js", "export partial class Same {}"],
    ["depot.g.ts", "export namespace a.b { export partial class Crate {} }", "depot.ts", "export namespace a.b {\n  export partial class Crate {}\n}"],
    ["Hidden.g.js", "partial class Hidden {}", "Hidden.js", "partial class Hidden {}"],
  ]; // prettier-ignore
  const outputs = [...cases, ["notes.js", "// This is no partial class Note."]].filter(([file]) => file);
  const shop = createShop(
    { "m.json": { outputs: outputs.map(([file, text]) => ({ file, text })) }, "t/entity.vm": "$e.text" },
    { model: "m.json", each: "outputs", output: "lib/${e.file}" },
  );
  expect(shop.cli("generate").stderr).toBe("");
  expect(fs.readdirSync(shop.path("lib")).sort()).toEqual([...cases.map((each) => each[2]), "notes.js"].sort());
  for (const [, , home, text] of cases) expect(shop.read(`lib/${home}`)).toBe(`${text}\n`);
  expect(shop.cli("list")).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["[undefined-name]", { "t/entity.vm": "$nothing" }],
  ["[not-generated]", { "src/Pet.g.js": "// mine" }],
  ["[missing-partial]", { "src/Pet.js": "export class Pet {}" }],
  ["Pet.js, where an empty one would go, is taken", { "src/Pet.js": "// mine" }],
])("it changes nothing after an error: %s", (message, files) => {
  const shop = createShop(files, { output: "src/${e.name}.g.js" });
  const state = () => fs.readdirSync(shop.path("src")).map((name) => [name, shop.read(`src/${name}`)]);
  const before = state();
  expect(shop.cli("generate", "--write")).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(state()).toEqual(before);
});

test("it is wrong usage in a package with no templates", () => {
  expect(createShop({ "package.json": {} }).cli("generate").status).toBe(2);
});
