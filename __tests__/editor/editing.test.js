const { applyEdits } = require("./editor");
const { inEachServer, SOURCES } = require("./in-each-server");

inEachServer(({ editor, isTsserver, files, newLine, lines, inWidth }) => {
  const fix = async (file, fixName) =>
    editor.apply((await editor.fixes(file)).find((each) => each.fixName === fixName).changes);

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
    test("a missing import is added to the part", async () => {
      await inWidth(`isBlank("");`);
      expect(await fix("Person.view.ts", "import")).toEqual(["Person.view.ts"]);
      expect(editor.text("Person.view.ts")).toContain("import { isBlank } from");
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
        await editor.apply(await editor.server.request("organizeImports", { scope }));
        return editor.text(file);
      };
      for (const file of SOURCES.filter((name) => name.startsWith("Person")))
        expect(await organize(file)).toBe(files[file]);
    });

    test("renaming a file edits the parts that import it", async () => {
      await editor.type("Person.ts");
      const paths = {
        oldFilePath: editor.workspace.path("text.ts"),
        newFilePath: editor.workspace.path("lib/words.ts"),
      };
      const moved = (file) => [file, files[file].replace("./text.js", "./lib/words.js")];
      expect(editor.preview(await editor.server.request("getEditsForFileRename", paths))).toEqual(
        Object.fromEntries(["Person.ts", "Person.generated.ts"].map(moved)),
      );
    });
  });

  if (!isTsserver) return;
  describe("edits that TypeScript 7 does not offer", () => {
    test.each([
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

    test("fixing all leaves the other parts alone", async () => {
      await inWidth("age; age + 1;");
      await editor.replace("Person.ts", "return greeting", "return age + greeting");
      const { fixId } = (await editor.fixes("Person.view.ts")).find(
        (each) => each.fixName === "forgottenThisPropertyAccess",
      );
      const scope = { type: "file", args: { file: editor.workspace.path("Person.view.ts") } };
      expect(await editor.apply((await editor.server.request("getCombinedCodeFix", { scope, fixId })).changes)).toEqual(
        ["Person.view.ts"],
      );
      expect(editor.text("Person.view.ts")).toContain("this.age; this.age + 1;");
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
