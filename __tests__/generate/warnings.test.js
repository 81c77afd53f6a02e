const { renderInMemory } = require("./project");
const { createShop, ENTRY, manifest } = require("./shop");

const MODEL = {
  "m.yaml": "version: 1.10\nzip: 01234\nprice: 1.5\nflag: no\nword: none\nten: '10'\nnine: '9'\nall: [1.10]\n",
};

describe("ambiguous-value", () => {
  const warned = (template, semantics) => renderInMemory(template, MODEL, { semantics }).warned;

  test.each([
    ["$version", /`1\.10` prints as `1\.1`[^]*t\.vm:1:1[^]*m\.yaml:1:10 - written here/],
    ["#set($z = $zip)$js.string($z)", /`01234` prints as `1234`[^]*t\.vm:1:16[^]*m\.yaml:2:6/],
    ["#set($v = 'v' + $version)", /`1\.10` prints as/],
    ["$all", /m\.yaml:8:7/],
    ["#if($price > 1 && !$flag)#end", /true for the text "no"/],
    ["#if($ten == '010')#end", /compared as text/],
  ])("%s", (template, pattern) => {
    for (const semantics of ["java", "javascript"]) expect(warned(template, semantics)).toMatch(pattern);
  });

  test("digits are put in order as text only under JavaScript's semantics", () => {
    expect(warned("#if($ten > $nine)#end", "javascript")).toMatch(/^\[ambiguous-value\] "10" and "9"/);
    expect(renderInMemory("#if($ten > $nine)y#end", MODEL, { semantics: "java" })).toMatchObject({
      text: "y",
      warned: "",
    });
  });

  test("is not for a value that is only computed with, printed unchanged, or compared", () => {
    const template =
      "#if($version > 1 && $flag == 'no' && $word && $ten > 9 && $ten < '11')$price $flag#end#set($a = 1.50)$a";
    expect(renderInMemory(template, MODEL, { semantics: "javascript" })).toMatchObject({
      text: "1.5 no1.5",
      warned: "",
    });
  });
});

describe("unknown-macro", () => {
  const warned = (line) => renderInMemory(`#macro(field $a)$a#end\n${line}\n`, "{}", { semantics: "java" }).warned;

  test.each([
    ["  #feild(1)", "field"],
    ["#fields('a') ## note", "field"],
    ["#Field()", "field"],
    ["#feild(1,\n  2)", "field"],
    ["#elsif(true)", "elseif"],
  ])("%s", (line, nearest) => {
    expect(warned(line)).toMatch(RegExp(`^\\[unknown-macro\\].*\\n +t\\.vm:2:[^]*Did you mean .#${nearest}.\\?`));
  });

  test.each([
    "#load(1)",
    "#fields(a) {",
    "this.#fields(1)",
    "#fields(a)\n{ this.#fields(1); }",
    "#[[\n#feild(1)\n]]#",
    "\\#field(1)",
  ])("not for %j", (line) => expect(warned(line)).toBe(""));
});

describe("a template's warning", () => {
  const template = (comment = "") => `export partial class $e.name {\n${comment}  $e.field.replace("s", "z") = 1;\n}\n`;
  const FILES = {
    "model/a.yaml": "entities: [{ name: Pet, field: sss }, { name: Toy, field: ss }]",
    "t/entity.vm": template(),
    "src/Toy.js": "export partial class Toy {}",
  };
  const namesIn = (shop) =>
    ["Pet", "Toy"].flatMap((name) =>
      shop.compile(`src/${name}.js`).metadata.partialClasses.warnings.map((each) => each.name),
    );
  beforeEach(() => jest.spyOn(console, "warn").mockImplementation(() => {}));
  afterEach(() => jest.restoreAllMocks());

  test("reaches a build once, and follows the ignore comment and the `diagnostics` option", () => {
    const shop = createShop(FILES);
    expect([namesIn(shop), shop.fields()]).toEqual([["semantics-differ"], '{"zss":1,"own":true}']);
    shop.write({ "t/entity.vm": template("  ## partial-classes-ignore semantics-differ\n") });
    expect(namesIn(shop)).toEqual([]);
    shop.write({
      "t/entity.vm": template(),
      "package.json": manifest({}, { diagnostics: { "semantics-differ": "off" } }),
    });
    expect(namesIn(shop)).toEqual([]);
    shop.write({ "package.json": manifest({}, { diagnostics: { "semantics-differ": "error" } }) });
    expect(() => namesIn(shop)).toThrow("[semantics-differ]");
  });

  test("reaches a build, `generate` and `check` when its output has no part", () => {
    const notes = { template: "t/notes.vm", model: "model/a.yaml", output: "notes.txt" };
    const shop = createShop({
      ...FILES,
      "package.json": { partialClasses: { generate: [{ ...ENTRY, semantics: "java" }, notes] } },
      "tsconfig.json": { compilerOptions: { allowJs: true, noEmit: true, lib: ["es5"], types: [] }, include: ["src"] },
      "t/notes.vm": "#if({})y#end",
    });
    expect(namesIn(shop)).toEqual(["semantics-differ"]);
    for (const command of ["generate", "check"]) {
      const { status, stdout, stderr } = shop.cli(command);
      expect([status, stdout + stderr]).toEqual([0, expect.stringContaining("notes.vm:1:1")]);
      expect((stdout + stderr).match(/semantics-differ/g)).toHaveLength(1);
    }
  });
});

test.each([
  [{ semantics: "Java" }, 'Use "java" or "javascript"'],
  [{ each: undefined, where: "true" }, "works only with `each`"],
  [{ keyAs: "$name" }, "without its `$`"],
  [{ keyAs: "e" }, "another one than `as`"],
])("the entry %j is refused", (entry, words) => {
  expect(() => createShop({}, entry).compile("src/Pet.js")).toThrow(words);
});
