// What is typed into the last home for a completion, against what planning the group again gives.
const typescript = require("typescript");
const { classicSyntax } = require("../../dist/typescript/editor/classic-syntax");
const { Documents } = require("../../dist/typescript/editor/documents");
const { fixtureNames, readFixture } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");
const PEOPLE = require("./people");

function open(files) {
  const workspace = createWorkspace(files);
  const sources = Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name));
  const texts = new Map(sources.map((name) => [workspace.path(name), workspace.read(name)]));
  const textOf = (file) => texts.get(file);
  const documents = new Documents(classicSyntax(typescript), { textOf, versionOf: textOf }, workspace.root);
  const roots = [...texts.keys()];
  documents.refresh(roots);
  return {
    workspace,
    texts,
    splice: () => documents.splice(roots),
    refresh: () => documents.refresh(roots),
    documents,
  };
}

test("in every fixture, a name that is spliced in stands in the planned home in the same way", () => {
  let spliced = 0;
  for (const fixture of fixtureNames()) {
    const { texts, documents, splice, refresh } = open(readFixture(fixture).files);
    for (const { path, mapped, group } of documents.all) {
      const written = texts.get(path);
      const body = mapped?.file.parts.flatMap(({ members }) => members).findLast((member) => member.body)?.body;
      if (!body || !written) continue;
      for (const name of new Set(["unheardOf", ...group.files.flatMap(({ top }) => [...top.bindings.keys()])])) {
        texts.set(path, `${written.slice(0, body.start + 1)} void ${name};${written.slice(body.start + 1)}`);
        const { home, shown } = splice() ?? {};
        if (home) {
          refresh();
          expect({ fixture, name, shown }).toEqual({ fixture, name, shown: documents.get(home).shown });
          spliced++;
        }
        texts.set(path, written);
        if (home) refresh();
      }
    }
  }
  expect(spliced).toBeGreaterThan(100);
});

describe("an edit", () => {
  const edited = (...edits) => {
    const project = open(PEOPLE);
    for (const [name, old, replacement] of edits) {
      expect(PEOPLE[name]).toContain(old);
      project.texts.set(project.workspace.path(name), PEOPLE[name].replace(old, replacement));
    }
    return project;
  };
  const inGreet = (code) => ["Person.ts", "return greeting", `${code}\nreturn greeting`];

  test.each(["this.", "isBlank(this.na", "const one = 1; one === "])("%j is spliced in", (code) => {
    expect(edited(inGreet(code)).splice().shown).toContain(`${code}\nreturn greeting`);
  });

  test.each([
    ["with a brace", inGreet("if (times) { this.")],
    ["with a comment", inGreet("/* this.")],
    ["with a name that is renamed", ["Person.view.ts", "return label", "label.\nreturn label"]],
    ["with a name that only another file has", inGreet("const one: Change")],
    ["with a free hook", inGreet("this.onNameChanged().")],
    ["of a signature", ["Person.ts", "times: number", "times: string"]],
    ["of a method that is not copied as it is", ["Person.generated.ts", "#name = value", "#name = value."]],
    ["of an ordinary file", ["main.ts", "person.name", "person.na"]],
  ])("%s is planned", (_, edit) => {
    expect(edited(edit).splice()).toBeUndefined();
  });

  test("is planned if anything else has changed too", () => {
    expect(edited(inGreet("this."), ["Person.view.ts", "width", "height"]).splice()).toBeUndefined();
    const { workspace, splice } = edited(inGreet("this."));
    workspace.write({ "Person.more.ts": "partial class Person { more() {} }" });
    expect(splice()).toBeUndefined();
  });
});
