const { run, textOf } = require("./project");

const FILES = {
  "m.json": {
    schemas: {
      Node: { title: "node", next: { $ref: "#/schemas/Node" }, owner: { $ref: "more/people.yaml#/a~1b%20c" } },
      Alias: { $ref: "#/schemas/Node" },
      Whole: { $ref: "more/Whole.json" },
    },
    people: { $ref: "more/people.yaml" },
  },
  "more/people.yaml":
    "a/b c: { title: person, pet: { $ref: '#/pet' }, home: { $ref: '../m.json#/schemas/Alias' } }\npet: { title: pet }",
  "more/Whole.json": { title: "whole" },
};
const render = (template, files, entry) =>
  textOf({ ...FILES, "t.vm": template, ...files }, { semantics: "java", ...entry });

test.each([
  ["$refs.resolve($refs.resolve($schemas.Node.next).next).title $refs.name($schemas.Node.next)", "node Node"],
  ["$refs.resolve($schemas.Node).title [$!refs.name($schemas.Node)] $schemas.Alias['$ref']", "node [] #/schemas/Node"],
  ["$refs.resolve($schemas.Whole).title $refs.name($schemas.Whole)", "whole Whole"],
  [
    "#set($p = $refs.resolve($schemas.Node.owner))$refs.name($schemas.Node.owner) $refs.resolve($p.pet).title",
    "a/b c pet",
  ],
  ["#set($home = $refs.resolve($schemas.Node.owner).home)$refs.name($home) $refs.resolve($home).title", "Alias node"],
  ["$refs.resolve({'$ref': '#/schemas/Alias/next/title'})", "node"],
])("%s", (template, expected) => {
  expect(render(template)).toBe(expected);
});

test("a `$ref` may name an anchor, its document's own `$id`, or an address beside that", () => {
  const refs = ["#pet", "https://example.com/s/main#/$defs/Pet", "https://example.com/s/Owner.json"];
  const files = {
    "m.json": {
      $id: "https://example.com/s/main",
      $defs: { Pet: { $anchor: "pet", title: "pet" } },
      all: refs.map(($ref) => ({ $ref })),
    },
    "Owner.json": { title: "owner" },
  };
  expect(render("#foreach($x in $all)$refs.name($x):$refs.resolve($x).title #end", files)).toBe(
    "Pet:pet Pet:pet Owner:owner ",
  );
});

test.each([
  ["$schemas['Node'].next.$ref", "Write `$schemas['Node'].next['$ref']`"],
  ["#if($refs.resolve($schemas.Alias).$ref)#end", "Write `$refs.resolve($schemas.Alias)['$ref']`"],
  ["$refs.follow($schemas.Alias)", "The names here are resolve, name"],
])("%s gets the spelling that works", (template, fix) => {
  expect(render(template)).toContain(fix);
});

test("a file that a `$ref` names is an input, and `each` follows one on its path", () => {
  const { outputs, read } = run({ ...FILES, "t.vm": "$item.title" }, { each: "people", output: "$item.title" });
  expect(outputs.map(({ text }) => text)).toEqual(["person", "pet"]);
  expect(read).toContain("more/people.yaml");
});

test.each([
  ["#/gone", "there is no `gone`"],
  ["#/a", "leads back to itself"],
  ["#/a/b", "leads back to itself"],
  ["gone.yaml", "does not exist"],
  ["t.vm", "no JSON or YAML file"],
  ["#anchor", "no JSON pointer"],
  ["http://127.0.0.1/api.yaml", "nothing is fetched"],
])("the `$ref` %s is refused at the template's line", ($ref, words) => {
  const errors = render("\n$refs.resolve($a)", { "m.json": { a: { $ref } } });
  expect(errors).toMatch(RegExp(`^\\[template-failed\\] .*${words}.*\\n +t\\.vm:2:1`));
});
