// Projects that change on disk, and projects of other shapes.
const { createWorkspace } = require("../support/workspace");
const { Editor, PREFERENCES, applyEdits } = require("./editor");
const PEOPLE = require("./people");
const { LANGUAGE_SERVER, startFor } = require("./servers");

describe.each(["typescript", LANGUAGE_SERVER])("in the server of %s", (compiler) => {
  let server;
  let editor;

  beforeAll(async () => {
    server = startFor(compiler, createWorkspace());
    await server.request("configure", { preferences: PREFERENCES, formatOptions: { indentSize: 2 } });
  });
  afterEach(() => editor.close());
  afterAll(() => server.stop());

  const members = async (...at) => (await editor.names(...at)).sort();

  /** Asks again each time that the server says that it has seen a change on disk. */
  async function eventually(question, expected) {
    for (;;) {
      const updated = server.nextEvent("projectsUpdatedInBackground");
      if (JSON.stringify(await question()) === JSON.stringify(expected)) return;
      await updated;
    }
  }

  test("a part joins when its file is made, and leaves when it is deleted, though it is the home", async () => {
    editor = new Editor(server, PEOPLE);
    const publicMembers = () => members("main.ts", "person.|name");
    expect(await publicMembers()).toEqual(["age", "greet", "name", "width"]);

    editor.workspace.write({ "P.ts": "export partial class Person { leave() {} }" });
    await eventually(publicMembers, ["age", "greet", "leave", "name", "width"]);
    editor.workspace.remove("P.ts");
    editor.workspace.remove("Person.ts");
    await eventually(publicMembers, ["age", "name", "width"]);
  });

  test("a warning shows at its part, until a comment silences it", async () => {
    const part = "export partial class Crate {}";
    editor = new Editor(server, { ...PEOPLE, "api.generated.ts": "export const Crate = 1;", "Crate.ts": part });
    await editor.type("Crate.ts", part);
    expect(await editor.diagnostics("Crate.ts")).toMatchObject([
      { category: "warning", start: { line: 1, offset: 22 }, text: expect.stringContaining("[unjoined-part]") },
    ]);
    await editor.type("Crate.ts", `// partial-classes-ignore unjoined-part\n${part}`);
    expect(await editor.diagnostics("Crate.ts")).toEqual([]);
  });

  test("a part joins when it is typed into a file that only another project has", async () => {
    const plugins = [{ name: "babel-plugin-partial-classes" }];
    const tsconfig = { compilerOptions: { lib: ["es5"], types: [], plugins }, files: ["main.ts"] };
    editor = new Editor(server, { ...PEOPLE, "tsconfig.json": tsconfig, "more.ts": "" });
    await editor.type("more.ts");
    await editor.type("Person.ts");
    await editor.replace("Person.ts", "times;", "times ;");
    expect(await members("main.ts", "person.|name")).not.toContain("leave");
    await editor.type("more.ts", "export partial class Person { leave() {} }");
    expect(await members("main.ts", "person.|name")).toContain("leave");
  });

  test("a file that was never seen whole is a part", async () => {
    editor = new Editor(server, {
      ...PEOPLE,
      "Person.new.ts": "export partial class Person {\n  leave() {\n    this.",
    });
    expect(await members("Person.new.ts", "this.|")).toEqual(expect.arrayContaining(["#name", "greet", "leave"]));
    expect(await members("main.ts", "person.|name")).toContain("leave");
  });

  test("typing the keyword makes a part, and a change of tsconfig.json changes nothing", async () => {
    editor = new Editor(server, { ...PEOPLE, "more.ts": "export class Person { leave() { return this.age; } }" });
    expect(await editor.errors("Person.ts")).toEqual([expect.stringContaining("[missing-partial]")]);
    await editor.replace("more.ts", "class", "partial class");
    expect(await editor.errors("more.ts", "Person.ts")).toEqual([]);

    const reloaded = server.nextEvent("projectLoadingFinish");
    editor.workspace.write({
      "tsconfig.json": editor.workspace.read("tsconfig.json").replace('"strict"', '"noUnusedLocals"'),
    });
    await reloaded;
    await editor.replace("Person.view.ts", "this.age", "this.years");
    expect(await editor.errors("Person.view.ts")).toEqual([expect.stringMatching(/^Person.view.ts:6 years/)]);
  });

  test("parts in two folders each get imports from where they stand, and options are followed", async () => {
    editor = new Editor(server, {
      "a/Shop.ts": "export partial class Shop { open() {} }\n",
      "b/deep/Shop.tax.ts": "export partial class Shop { tax() { return rate; } }\n",
      "b/rates.ts": "export const rate = 2;\n",
    });
    await editor.replace("b/deep/Shop.tax.ts", "return", "this.open(); return");
    expect(await editor.errors("b/deep/Shop.tax.ts")).toHaveLength(2);

    editor.workspace.write({ "package.json": { partialClasses: { namespaces: ["**"] } } });
    await editor.apply((await editor.fixes("b/deep/Shop.tax.ts")).find((fix) => fix.fixName === "import").changes);
    expect(editor.text("b/deep/Shop.tax.ts")).toMatch(/^import \{ rate \} from "..\/rates";\s+export partial class/);
    expect(await editor.errors("b/deep/Shop.tax.ts", "a/Shop.ts")).toEqual([]);

    editor.workspace.write({ "package.json": { partialClasses: { namespace: [] } } });
    expect(await editor.errors("a/Shop.ts")).toEqual([expect.stringContaining("`namespaces`")]);
  });

  test("a part that tsconfig.json leaves out, or that is unmarked, still counts", async () => {
    editor = new Editor(server, {
      "package.json": { partialClasses: { unmarked: ["client.ts"] } },
      "client.ts": "export class Pet { id = 1; }\n",
      "Pet.extra.ts": `import { Pet } from "./client";\nexport partial class Pet { next() { return this.id + this.legs; } }\n`,
      "Pet.legs.ts": "partial class Pet { legs = 4; }\nexport {};\n",
    });
    editor.workspace.write({
      "tsconfig.json": { ...JSON.parse(editor.text("tsconfig.json")), files: ["Pet.extra.ts"] },
    });
    expect(await editor.errors("Pet.extra.ts")).toEqual([]);
    expect(await editor.rename("Pet.extra.ts", "this.le|gs", "paws")).toEqual(["Pet.extra.ts", "Pet.legs.ts"]);
    expect(await editor.rename("Pet.extra.ts", "class P|et", "Animal")).toEqual([
      "Pet.extra.ts",
      "Pet.legs.ts",
      "client.ts",
    ]);
    expect(editor.text("Pet.extra.ts")).toMatch(/^import \{ Animal \} from ".\/client";\nexport partial class Animal /);
  });

  test("a rename reaches replaced members, type parameters, parameter properties and shorthands", async () => {
    const files = {
      "Box.generated.ts": `const size = 0;
export partial class Box<T> {
  constructor(public item: T) {}
  weigh(): number { return size + Number(this.item); }
}
export interface Label { size: number }
`,
      "Box.ts": `import type { Label } from "./Box.generated";
const size = 1;
export partial class Box<T> {
  /** @replace */ weigh(): number { return original() + size; }
  label(other: T): Label { return this.item === other ? { size } : { size: this.weigh() }; }
}
`,
    };
    editor = new Editor(server, files);
    for (const [marked, word] of [
      ["this.wei|gh", "weigh"],
      ["this.it|em", "item"],
      ["other: |T", "T"],
      ["): La|bel", "Label"],
    ]) {
      await editor.rename(
        word === "Label" ? "Box.generated.ts" : "Box.ts",
        word === "Label" ? "interface La|bel" : marked,
        "Next",
      );
      for (const name in files)
        expect(editor.text(name)).toBe(files[name].replace(new RegExp(`\\b${word}\\b`, "g"), "Next"));
      await editor.revert();
    }
    await editor.rename("Box.generated.ts", "{ si|ze: number", "count");
    expect(editor.text("Box.ts")).toContain("{ count: size } : { count: this.weigh() }");
    expect(editor.text("Box.generated.ts")).toContain("const size = 0");
    await editor.revert();
    await editor.rename("Box.ts", "const si|ze", "count");
    expect(editor.text("Box.ts")).toContain("{ size: count } : { size: this.weigh() }");
    expect(await editor.rename("Box.ts", "orig|inal()", "other")).toEqual(expect.any(String));
  });

  test("a subclass may use the name of a free hook", async () => {
    editor = new Editor(server, {
      "Base.ts": "export partial class Base {\n  partial onMade(): void;\n  make() { this.onMade(); }\n}\n",
      "Derived.ts": `import { Base } from "./Base";\nexport class Derived extends Base {}\n`,
    });
    await editor.replace("Derived.ts", "{}", "{ onMade(count: number) { return count; } }");
    expect(await editor.errors("Base.ts", "Derived.ts")).toEqual([]);
    expect((await editor.ask("quickinfo", "Base.ts", "this.onM|ade")).displayString).toContain("Base.onMade");
    expect(await editor.rename("Base.ts", "this.onM|ade", "onBuilt")).toEqual(["Base.ts"]);
    expect(await editor.errors("Base.ts", "Derived.ts")).toEqual([]);
  });

  test("an excluded variant is no part, and is not left behind by a rename", async () => {
    editor = new Editor(server, {
      "package.json": { partialClasses: { exclude: ["*.android.ts"] } },
      "Button.android.ts": "export partial class Button { partial draw(): void { this.size; } }\n",
      "Button.ios.ts": "export partial class Button { partial draw(): void {} }\n",
      "Button.ts": "export partial class Button { size = 1; color = 1; partial draw(): void; }\n",
    });
    expect(await editor.errors("Button.android.ts", "Button.ios.ts", "Button.ts")).toEqual([]);
    expect(await editor.rename("Button.ts", "si|ze", "area")).toContain("is not merged");
    expect(await editor.rename("Button.ts", "co|lor", "tint")).toEqual(["Button.ts"]);
  });

  test("a closing tag is offered under the name that its file has", async () => {
    const part = (member) => `const Row = () => null;\nexport partial class A { ${member} = <Row></Row>; }\n`;
    const files = { "A.tsx": part("one"), "A.more.tsx": part("two") };
    editor = new Editor(server, files, { jsx: "preserve" });
    for (const name in files) expect(await editor.names(name, "</R|ow")).toEqual(["Row"]);
  });

  test("JavaScript", async () => {
    const generated =
      "export partial class Cart {\n  items = [1];\n  partial onAdd(item, count = 1);\n  add(item) { this.onAdd(item); }\n}\n";
    const files = {
      "Cart.generated.js": generated,
      "Cart.js": "export partial class Cart {\n  total() { return this.items.length; }\n  \n}\n",
    };
    editor = new Editor(server, files, { allowJs: true, checkJs: true, strict: false, noEmit: true });
    expect(await editor.errors(...Object.keys(files))).toEqual([]);
    expect((await editor.ask("quickinfo", "Cart.js", "this.it|ems")).displayString).toBe(
      "(property) Cart.items: number[]",
    );

    await editor.accept("Cart.js", "}\n  |\n", "onAdd");
    expect(editor.text("Cart.js")).toContain("  partial onAdd(item, count = 1) {\n  }");
    expect(await editor.rename("Cart.js", "onA|dd", "onAdded")).toEqual(["Cart.generated.js", "Cart.js"]);
    expect(editor.text("Cart.generated.js")).toBe(generated.replaceAll("onAdd", "onAdded"));

    await editor.type("Cart.generated.js", generated.replace("  partial onAdd(item, ", "partial   onAdd(item,"));
    const edits = await editor.ask("format", "Cart.generated.js", undefined, {
      line: 1,
      offset: 1,
      endLine: 6,
      endOffset: 1,
    });
    expect(applyEdits(editor.text("Cart.generated.js"), edits)).toBe(generated);
  });

  test("a part that a template makes follows its model, and is never edited", async () => {
    const generate = [{ template: "entity.vm", model: "model.json", output: "User.generated.ts" }];
    editor = new Editor(server, {
      "package.json": { partialClasses: { generate } },
      "model.json": { fields: ["id"], type: "string" },
      "entity.vm": `export partial class User {\n#foreach($f in $fields)\n  $f: $type = "";\n#end\n  partial onSaved(at: Date): void;\n}\n`,
      "User.ts": "export partial class User {\n  key() { return this.id; }\n  \n}\n",
    });
    expect(await members("User.ts", "this.|id")).toEqual(["id", "key", "onSaved"]);
    expect(await editor.names("User.ts", "}\n  |\n")).toContain("onSaved");
    const [definition] = await editor.ask("definition", "User.ts", "this.i|d");
    expect(editor.nameOf(definition.file)).toBe("entity.vm");
    expect((await editor.ask("references", "User.ts", "this.i|d")).refs.map((each) => editor.describe(each))).toEqual([
      "User.ts:2 id",
    ]);
    expect(await editor.rename("User.ts", "this.i|d", "other")).toContain("template");
    expect(await editor.rename("User.ts", "class Us|er", "Other")).toContain("template");
    expect(await editor.rename("User.ts", "ke|y", "code")).toEqual(["User.ts"]);

    const updated = server.nextEvent("projectsUpdatedInBackground");
    editor.workspace.write({ "model.json": { fields: ["id", "mail"], type: "number" } });
    await updated;
    expect(await members("User.ts", "this.|id")).toEqual(["code", "id", "mail", "onSaved"]);
    expect((await editor.errors("User.ts"))[1]).toMatch(
      /^User.ts:1 User: Type 'string'[^]*mail: number = "";[^]*entity.vm/,
    );

    editor.workspace.write({ "model.json": "{" });
    expect(await editor.errors("User.ts")).toEqual([expect.stringContaining("model.json")]);
  });

  test("a template's warning is shown at the hand-written part", async () => {
    const generate = [{ template: "entity.vm", model: "model.json", output: "User.generated.ts" }];
    editor = new Editor(server, {
      "package.json": { partialClasses: { generate } },
      "model.json": { name: "a.b.c" },
      "entity.vm": 'export partial class User { path = "$name.replace(".", "/")"; }\n',
      "User.ts": "export partial class User {}\n",
    });
    expect(await editor.diagnostics("User.ts")).toMatchObject([
      {
        start: { line: 1, offset: 22 },
        category: "warning",
        text: expect.stringMatching(/^\[semantics-differ\][^]*entity\.vm/),
      },
    ]);
  });

  test("a template that is deleted is followed when it returns", async () => {
    const generate = [{ template: "templates/entity.vm", model: "model.json", output: "User.generated.ts" }];
    const template = { "templates/entity.vm": "export partial class User { $field = 1; }\n" };
    editor = new Editor(server, {
      "package.json": { partialClasses: { generate } },
      "model.json": { field: "id" },
      ...template,
      "User.ts": "export partial class User { key() { return this.id; } }\n",
    });
    expect(await editor.errors("User.ts")).toEqual([]);

    // The server has to speak first: any question would have it look at the disk.
    const afterChange = async (change) => {
      const updated = server.nextEvent("projectsUpdatedInBackground");
      change();
      await updated;
      return editor.errors("User.ts");
    };
    expect(await afterChange(() => editor.workspace.remove("templates/entity.vm"))).toEqual([
      expect.stringContaining("entity.vm"),
    ]);
    expect(await afterChange(() => editor.workspace.write(template))).toEqual([]);
    expect(server.exceptions()).toEqual([]);
  });
});
