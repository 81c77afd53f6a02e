const path = require("node:path");
const { createWorkspace } = require("../support/workspace");
const { Editor, PREFERENCES, applyEdits } = require("./editor");
const PEOPLE = require("./people");
const { startServer } = require("./tsserver");

const SOURCES = Object.keys(PEOPLE);
const withCrlf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]));

describe.each([
  ["typescript", "babel-plugin-partial-classes", PEOPLE, "\n"],
  ["typescript-5", "babel-plugin-partial-classes/typescript", withCrlf(PEOPLE), "\r\n"],
])("in the server of %s, as %s", (compiler, name, files, newLine) => {
  let server;
  let editor;
  const lines = (...each) => each.join(newLine);
  const inWidth = (code) =>
    editor.replace("Person.view.ts", "    return label(", lines(`    ${code}`, "    return label("));
  const inPerson = (code) => editor.replace("Person.ts", "  greet(", lines(`  ${code}`, "  greet("));

  beforeAll(async () => {
    server = startServer(compiler, path.dirname(createWorkspace().root));
    await server.request("configure", {
      preferences: PREFERENCES,
      formatOptions: { indentSize: 2, newLineCharacter: newLine },
    });
    editor = new Editor(server, files, { plugins: [{ name }] });
  });
  afterEach(() => editor.revert());
  afterAll(() => server.stop());

  describe("diagnostics", () => {
    test("a sound project has none", async () => {
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test("the compiler's follow an unsaved edit of another part, under the names as written", async () => {
      await editor.replace("Person.generated.ts", "age = 0", "years = 0");
      await inWidth(`label("one"); label.missing;`);
      await editor.replace("Person.ts", `label("no name")`, `label(1)`);
      expect(await editor.errors(...SOURCES)).toEqual([
        "Person.ts:7 1: Argument of type 'number' is not assignable to parameter of type 'string'.",
        `Person.view.ts:6 "one": Argument of type 'string' is not assignable to parameter of type 'number'.`,
        "Person.view.ts:6 missing: Property 'missing' does not exist on type '(count: number) => number'.",
        "Person.view.ts:7 age: Property 'age' does not exist on type 'Person'.",
      ]);
    });

    test("another part's import is not in scope", async () => {
      await inWidth(`isBlank("");`);
      expect(await editor.errors("Person.view.ts")).toEqual(["Person.view.ts:6 isBlank: Cannot find name 'isBlank'."]);
    });

    test("the language's are shown at each of their places", async () => {
      await inPerson("width() { return 1; }");
      const found = (await editor.errors(...SOURCES)).filter((error) => error.includes("[duplicate-member]"));
      expect(found.map((error) => error.split(": ")[0])).toEqual(["Person.ts:10 width", "Person.view.ts:5 width"]);
      expect(found[0]).toContain("@replace");
    });

    test.each(["this.", "if (this.age) {", "const a = label(this.age, ", "}"])(
      "%j troubles no other file",
      async (code) => {
        await inWidth(code);
        expect(await editor.errors("Person.view.ts")).not.toEqual([]);
        expect(await editor.errors("Person.ts", "Person.generated.ts", "main.ts")).toEqual([]);
      },
    );
  });

  describe("completions", () => {
    test.each([
      ["this.", ""],
      ["const a = label(this.", ""],
      ["if (this.age) { this.", ""],
      ["for (const a of this.", ") {}"],
      ["this.gr", ";"],
    ])("%j lists the members of every part", async (before, after) => {
      await inWidth(before + after);
      expect((await editor.names("Person.view.ts", `    ${before}|${after}${newLine}`)).sort()).toEqual(
        ["#name", "age", "greet", "name", "onNameChanged", "onNameChanging", "width"], // prettier-ignore
      );
    });

    test("in a half-typed statement, a name still means what it does in its own file", async () => {
      await inWidth("const a = [label(1).");
      await editor.replace(
        "Person.ts",
        "    return greeting",
        lines(`    const b = [label("").`, "    return greeting"),
      );
      expect(await editor.names("Person.view.ts", "label(1).|")).toContain("toFixed");
      expect(await editor.names("Person.ts", `label("").|`)).toContain("charAt");
    });

    test("the names in scope are the file's own", async () => {
      await inWidth("i");
      const entries = await editor.completions("Person.view.ts", `    i|${newLine}`);
      const named = (wanted) => entries.filter((entry) => entry.name === wanted);
      expect(entries.filter((entry) => /\$\d|__partial/.test(entry.name))).toEqual([]);
      expect(named("label")).toHaveLength(1);
      expect(named("isBlank")).toMatchObject([{ hasAction: true }]);
      expect(named("age")).toMatchObject([{ insertText: "this.age" }]);
    });

    test("an ordinary file sees the public members, and no export that was made up", async () => {
      await editor.type("main.ts", lines(`import * as home from "./Person.js";`, "new home.Person().age;", "la"));
      expect((await editor.names("main.ts", "().|age")).sort()).toEqual(["age", "greet", "name", "width"]);
      expect(await editor.names("main.ts", "home.|Person")).toEqual(["Person"]);
      expect((await editor.names("main.ts", `${newLine}la|`)).join()).not.toMatch(/\$\d|__partial/);
      await editor.accept("main.ts", `${newLine}la|`, "label");
      expect(editor.text("main.ts")).toContain(`import { label } from "./Person.view.js";`);
    });

    test("an auto-import goes into the part being edited, though another part has it", async () => {
      await inWidth(`isBl("");`);
      await editor.accept("Person.view.ts", "isBl|(", "isBlank");
      expect(editor.text("Person.view.ts")).toMatch(/^import \{ isBlank \} from "\.\/text(\.js)?";/);
      expect(editor.text("Person.ts")).toBe(files["Person.ts"]);
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test.each(["", "on", "partial ", "partial onN"])(
      "after %j, a free hook writes its signature and imports",
      async (typed) => {
        await inPerson(typed);
        const cursor = `  ${typed}|${newLine}  greet`;
        const hooks = (await editor.completions("Person.ts", cursor)).filter((entry) =>
          entry.insertText?.includes("{"),
        );
        expect(hooks.map((hook) => hook.name)).toEqual(["onNameChanged", "onLoaded"]);
        await editor.accept("Person.ts", cursor, "onNameChanged");
        expect(editor.text("Person.ts")).toContain(lines("", "  partial onNameChanged(change: Change): void {", "  }"));
        expect(await editor.errors(...SOURCES)).toEqual([]);
      },
    );

    test("a hook is written in the part's spelling, and is not offered inside a member", async () => {
      await editor.replace("Person.view.ts", "  width(", lines("  on", "  width("));
      await editor.accept("Person.view.ts", "  on|", "onLoaded");
      expect(editor.text("Person.view.ts")).toContain(
        "/** @partial */ static async onLoaded(count: number): Promise<void> {",
      );
      expect(await editor.errors(...SOURCES)).toEqual([]);
      await inWidth("onN");
      expect(
        (await editor.completions("Person.view.ts", "onN|")).map((entry) => entry.insertText).join(),
      ).not.toContain("@partial");
    });
  });

  describe("reading", () => {
    const hover = async (...at) => (await editor.ask("quickinfo", ...at)).displayString;
    const definitions = async (...at) =>
      (await editor.ask("definitionAndBoundSpan", ...at)).definitions.map((each) => editor.describe(each));
    const references = async (...at) =>
      (await editor.ask("references", ...at)).refs.map((each) => editor.describe(each)).sort();

    test("hover", async () => {
      expect(await hover("Person.view.ts", "this.a|ge")).toBe("(property) Person.age: number");
      expect(await hover("Person.view.ts", "return la|bel")).toBe("const label: (count: number) => number");
      expect(await hover("Person.ts", "Error(la|bel")).toBe("const label: (text: string) => string");
      expect(await hover("main.ts", ", la|bel(")).not.toMatch(/\$\d|__partial/);
      const { start, documentation } = await editor.ask("quickinfo", "Person.generated.ts", "this.onName|Changing");
      expect([start, documentation]).toEqual([{ line: 15, offset: 10 }, "Runs before the name is stored."]);
    });

    test("signature help, in a call that is not closed", async () => {
      await inWidth(`this.greet("a", `);
      const { items, argumentIndex } = await editor.ask("signatureHelp", "Person.view.ts", `this.greet("a", |`);
      expect([items[0].parameters.map((parameter) => parameter.name), argumentIndex]).toEqual([
        ["greeting", "times"],
        1,
      ]);
    });

    test("definitions", async () => {
      expect(await definitions("Person.ts", "this.#na|me")).toEqual(["Person.generated.ts:4 #name"]);
      expect(await definitions("main.ts", "person.wi|dth")).toEqual(["Person.view.ts:5 width"]);
      expect(await definitions("main.ts", ", la|bel(")).toEqual(["Person.view.ts:1 label"]);
      expect(await definitions("main.ts", "new Per|son")).toEqual([
        "Person.generated.ts:3 Person",
        "Person.ts:5 Person",
        "Person.view.ts:4 Person",
      ]);
      expect(await definitions("Person.ts", "{ isB|lank")).toEqual(["text.ts:1 isBlank"]);
    });

    test("references", async () => {
      expect(await references("Person.ts", "gre|et(")).toEqual([
        "Person.ts:10 greet",
        "Person.view.ts:6 greet",
        "main.ts:4 greet",
      ]);
      expect(await references("Person.ts", "const la|bel")).toEqual(["Person.ts:3 label", "Person.ts:7 label"]);
      expect(await references("text.ts", "isB|lank")).toEqual([
        "Person.ts:1 isBlank",
        "Person.ts:7 isBlank",
        "text.ts:1 isBlank",
      ]);
    });

    test("highlights, calls, hints, colours and the outline are those of the file", async () => {
      const file = editor.workspace.path("Person.view.ts");
      const [{ highlightSpans }] = await editor.ask("documentHighlights", "Person.view.ts", "return la|bel", {
        filesToSearch: [file],
      });
      expect(highlightSpans.map((span) => editor.describe({ ...span, file })).sort()).toEqual([
        "Person.view.ts:1 label",
        "Person.view.ts:6 label",
      ]);

      const calls = await editor.ask("provideCallHierarchyIncomingCalls", "Person.ts", "gre|et(");
      expect(calls.map(({ from, fromSpans }) => editor.describe({ ...fromSpans[0], file: from.file })).sort()).toEqual([
        "Person.view.ts:6 greet",
        "main.ts:4 greet",
      ]);

      const whole = { start: 0, length: editor.text("Person.view.ts").length };
      const hints = await editor.ask("provideInlayHints", "Person.view.ts", undefined, whole);
      expect(hints.map(({ text, position }) => `${position.line}:${position.offset} ${text}`)).toEqual([
        "6:18 count:",
        "6:29 greeting:",
        "6:35 times:",
      ]);

      const { spans } = await editor.ask("encodedSemanticClassifications-full", "Person.view.ts", undefined, {
        ...whole,
        format: "2020",
      });
      const words = spans.flatMap((start, index) =>
        index % 3 ? [] : editor.text("Person.view.ts").substr(start, spans[index + 1]),
      );
      expect(words.join(" ")).toBe("label count count Person width label greet length age");

      const { childItems } = await editor.ask("navtree", "Person.ts");
      expect(childItems.find((item) => item.text === "Person").childItems.map((item) => item.text)).toEqual([
        "greet",
        "onNameChanging",
      ]);
      const found = await editor.ask("navto", "main.ts", undefined, { searchValue: "label", currentFileOnly: false });
      expect(
        found
          .filter((item) => item.kind === "const")
          .map((item) => `${editor.nameOf(item.file)} ${item.name}`)
          .sort(),
      ).toEqual(["Person.ts label", "Person.view.ts label"]);
    });
  });

  describe("rename", () => {
    test.each([
      ["a member", "main.ts", "person.gre|et", "greet", ["Person.ts", "Person.view.ts", "main.ts"]],
      ["a private name", "Person.ts", "this.#na|me", "#name", ["Person.generated.ts", "Person.ts"]],
      ["a hook", "Person.ts", "onName|Changing", "onNameChanging", ["Person.generated.ts", "Person.ts"]],
      ["a free hook", "Person.generated.ts", "this.onName|Changed", "onNameChanged", ["Person.generated.ts"]],
      [
        "the class",
        "Person.ts",
        "class Per|son",
        "Person",
        ["Person.generated.ts", "Person.ts", "Person.view.ts", "main.ts"],
      ],
      ["a name that another part has too", "Person.ts", "const la|bel", "label", ["Person.ts"]],
      ["an export", "Person.view.ts", "return la|bel", "label", ["Person.view.ts", "main.ts"]],
      ["what a part imports", "text.ts", "isB|lank", "isBlank", ["Person.ts", "text.ts"]],
    ])("%s", async (_what, file, marked, old, changed) => {
      const renamed = old.startsWith("#") ? "#renamed" : "renamed";
      expect(await editor.rename(file, marked, renamed)).toEqual(changed);
      for (const each of changed)
        expect(editor.text(each)).toBe(files[each].replace(new RegExp(`(?<![\\w/])${old}\\b`, "g"), renamed));
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test("is refused while a part that may use the name cannot be read", async () => {
      await inWidth(`1 + ;${newLine}`.repeat(40));
      expect(await editor.rename("Person.ts", "gre|et(", "renamed")).toContain("Person.view.ts");
    });
  });

  describe("edits", () => {
    const fix = async (file, fixName) =>
      editor.apply((await editor.fixes(file)).find((each) => each.fixName === fixName).changes);

    test.each([
      ["import", `isBlank("");`, "import { isBlank } from"],
      ["spelling", `this.gret("", 1);`, `this.greet("", 1);`],
      ["forgottenThisPropertyAccess", "age;", "    this.age;"],
      ["fixMissingMember", "this.resize(this.age);", "  resize(age: number) {"],
      ["fixMissingMember", "this.depth = this.name;", "  depth: string"],
      ["fixMissingFunctionDeclaration", "measure(1);", "function measure(arg0: number) {"],
    ])("the fix %s for %j stays in the part", async (fixName, code, expected) => {
      await inWidth(code);
      expect(await fix("Person.view.ts", fixName)).toEqual(["Person.view.ts"]);
      expect(editor.text("Person.view.ts")).toContain(expected);
      expect((await editor.errors(...SOURCES)).filter((error) => !error.includes("no initializer"))).toEqual([]);
    });

    test("a member that an ordinary file lacks goes into a part that is written by hand", async () => {
      await editor.replace("main.ts", "person.name =", "person.leave(1); person.name =");
      expect(await fix("main.ts", "fixMissingMember")).toEqual(["Person.ts"]);
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test("implementing an interface adds what no part has, with its imports", async () => {
      await editor.replace("Person.ts", "{ isBlank }", "{ isBlank, type Sized }");
      await editor.replace("Person.ts", "class Person", "class Person implements Sized");
      const [diagnostic] = await editor.diagnostics("Person.ts");
      const [{ changes }] = await editor.fixes("Person.ts", diagnostic);
      expect(await editor.apply(changes)).toEqual(["Person.ts"]);
      expect(editor.text("Person.ts")).toContain("height(change: Change): number {");
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test("fixing all leaves the other parts alone", async () => {
      await inWidth("age; age + 1;");
      await editor.replace("Person.ts", "return greeting", "return age + greeting");
      const { fixId } = (await editor.fixes("Person.view.ts")).find(
        (each) => each.fixName === "forgottenThisPropertyAccess",
      );
      const scope = { type: "file", args: { file: editor.workspace.path("Person.view.ts") } };
      expect(await editor.apply((await server.request("getCombinedCodeFix", { scope, fixId })).changes)).toEqual([
        "Person.view.ts",
      ]);
      expect(editor.text("Person.view.ts")).toContain("this.age; this.age + 1;");
    });

    test("formatting keeps the keyword", async () => {
      for (const file of ["Person.ts", "Person.generated.ts"]) {
        await editor.type(file, files[file].replace(/^ +(?!\*)/gm, "").replaceAll(": void", ":   void"));
        const edits = await editor.ask("format", file, undefined, {
          line: 1,
          offset: 1,
          endLine: 19,
          endOffset: 1,
          ...(file === "Person.ts" && { endLine: 13 }),
        });
        expect(applyEdits(editor.text(file), edits)).toBe(files[file]);
      }
    });

    test("organizing imports goes by what the file itself uses", async () => {
      await editor.type("Person.view.ts", lines(`import { isBlank } from "./text.js";`, files["Person.view.ts"]));
      const organize = async (file) => {
        const scope = { type: "file", args: { file: editor.workspace.path(file) } };
        await editor.apply(await server.request("organizeImports", { scope }));
        return editor.text(file);
      };
      for (const file of SOURCES) expect(await organize(file)).toBe(files[file]);
    });

    test("renaming a file edits the parts that import it", async () => {
      await editor.type("Person.ts");
      const paths = {
        oldFilePath: editor.workspace.path("text.ts"),
        newFilePath: editor.workspace.path("lib/words.ts"),
      };
      const moved = (file) => [file, files[file].replace("./text.js", "./lib/words.js")];
      expect(editor.preview(await server.request("getEditsForFileRename", paths))).toEqual(
        Object.fromEntries(["Person.ts", "Person.generated.ts"].map(moved)),
      );
    });

    test("an extracted method has the types of other parts, and stands in this one", async () => {
      const range = `|this.greet("Hi", 2)|.length`;
      const { edits, renameLocation } = await editor.ask("getEditsForRefactor", "Person.view.ts", range, {
        refactor: "Extract Symbol",
        action: "function_scope_1",
      });
      expect(await editor.apply(edits)).toEqual(["Person.view.ts"]);
      expect(renameLocation).toEqual(editor.place("Person.view.ts", "this.|newMethod"));
      expect(await editor.errors(...SOURCES)).toEqual([]);
    });

    test("every refactoring on offer leaves the project sound, or refuses", async () => {
      const places = [
        ["Person.ts", `|if (isBlank(value)) throw new Error(label("no name"));|`],
        ["Person.ts", "const |label|"],
        ["Person.ts", "|greet|(greeting"],
        ["Person.ts", `|${files["Person.ts"].slice(files["Person.ts"].indexOf("export partial")).trim()}|`],
        ["Person.view.ts", `|label(this.greet("Hi", 2).length)|`],
        ["Person.view.ts", "|export const label = (count: number): number => count + 1;|"],
        ["Person.generated.ts", '|this.onNameChanged({ from: "", to: value });|'],
        ["Person.generated.ts", "|age| = 0"],
        ["Person.generated.ts", "onNameChanging(value: |string|)"],
      ];
      const applied = new Set();
      for (const [file, range] of places) {
        for (const { name: refactor, actions } of await editor.ask("getApplicableRefactors", file, range, {
          triggerReason: "invoked",
        })) {
          for (const { name: action } of actions) {
            // TypeScript's inner function loses `this` in any class.
            if (action === "function_scope_0" && range.includes("this.")) continue;
            const { edits } = await editor.ask("getEditsForRefactor", file, range, { refactor, action });
            if (edits.length === 0 || edits.some(({ textChanges }) => textChanges[0]?.start.line === 0)) continue;
            applied.add(refactor);
            await editor.apply(edits);
            expect([refactor, action, range, await editor.errors(...SOURCES)]).toEqual([refactor, action, range, []]);
            await editor.revert();
          }
        }
      }
      expect([...applied]).toEqual(
        expect.arrayContaining(["Extract Symbol", "Extract type", "Convert parameters to destructured object"]),
      );
    });

    test("a part is not moved to another file without its marker", async () => {
      const range = `|${files["Person.ts"].slice(files["Person.ts"].indexOf("export partial")).trim()}|`;
      const move = { refactor: "Move to a new file", action: "Move to a new file" };
      expect(await editor.ask("getEditsForRefactor", "Person.ts", range, move)).toMatchObject({ edits: [] });
    });
  });
});
