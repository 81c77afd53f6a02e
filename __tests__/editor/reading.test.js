const { inEachServer, SOURCES } = require("./in-each-server");

inEachServer(({ editor, files, newLine, lines, inWidth, inPerson }) => {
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

    test.each(["width() { this. }", "width = () => this. other() {}", "width() {} other(a = this. last() {}"])(
      "a class on one line stays a part while it holds `%s`",
      async (members) => {
        await editor.type("Person.view.ts", `export partial class Person { ${members} }`);
        expect(await editor.names("Person.view.ts", "this.|")).toEqual(expect.arrayContaining(["greet", "width"]));
        expect(await editor.names("main.ts", "person.|name")).toContain("width");
      },
    );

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
      await editor.accept("Person.view.ts", `    i|${newLine}`, "age");
      expect(editor.text("Person.view.ts")).toContain(`    this.age${newLine}`);
    });

    test.each([
      ["this.#n", "#name"],
      ["this.greet(greeting, this.a", "age"],
      ["wid", "width"],
      ["this.side === ", '"left"'],
      ["this.side !== l", '"right"'],
      ["isBl", "isBlank"],
    ])("typing %j offers %s, as it does once the group has been planned again", async (code, wanted) => {
      await editor.replace("Person.generated.ts", "age = 0;", `age = 0; side: "left" | "right" = "left";`);
      expect(await editor.errors("Person.ts")).toEqual([]);
      await editor.replace("Person.ts", "    return greeting", lines(`    ${code}`, "    return greeting"));
      const ask = () => editor.ask("completionInfo", "Person.ts", `    ${code}|${newLine}`);
      const first = await ask();
      expect(first.entries.map(({ name }) => name)).toContain(wanted);
      expect(await editor.errors("Person.ts")).not.toEqual([]);
      // The flags tell what was found in a cache.
      expect({ ...(await ask()), flags: first.flags }).toEqual(first);
    });

    test("after typing in one method, a completion anywhere else is at its place", async () => {
      await editor.errors("Person.ts", "Person.view.ts");
      await editor.replace("Person.ts", "return greeting", "return times + times + greeting");
      expect(await editor.names("Person.ts", "greeting + this.|#name")).toContain("width");
      expect(await editor.names("Person.view.ts", "2).|length")).toContain("charAt");
    });

    test("a name in scope hides a member of `this`", async () => {
      await inWidth("const age = 1; a");
      const entries = await editor.completions("Person.view.ts", `; a|${newLine}`);
      expect(entries.filter(({ name }) => name === "age")).toMatchObject([{ kind: "const" }]);
    });

    test.each(["Person.ts", "Person.view.ts"])("the details of a name are those that it has in %s", async (name) => {
      // TypeScript 7 has no details for a constant that the file exports.
      await editor.replace("Person.view.ts", "export const label", "const label");
      await editor.replace(name, "    return ", lines("    [...la];", "    return "));
      const [{ displayParts }] = await editor.ask("completionEntryDetails", name, "...la|", { entryNames: ["label"] });
      expect(displayParts.map(({ text }) => text).join("")).toContain(name === "Person.ts" ? "(text:" : "(count:");
    });

    test("the literals and properties that another part's method expects", async () => {
      await inPerson(`turn(side: "left" | "right", how?: { fast: boolean }) {}`);
      await inWidth(`this.turn(l); this.turn("", {});`);
      expect(await editor.names("Person.view.ts", "turn(l|)")).toEqual(expect.arrayContaining(['"left"', "label"]));
      expect(await editor.names("Person.view.ts", `turn("|"`)).toEqual(["left", "right"]);
      expect(await editor.names("Person.view.ts", `"", {|}`)).toEqual(["fast"]);
    });

    test("an ordinary file sees the public members, and no export that was made up", async () => {
      await editor.type("main.ts", lines(`import * as home from "./Person.js";`, "new home.Person().age;", "la"));
      expect((await editor.names("main.ts", "().|age")).sort()).toEqual(["age", "greet", "name", "width"]);
      expect(await editor.names("main.ts", "home.|Person")).toEqual(["Person"]);
      expect((await editor.names("main.ts", `${newLine}la|`)).join()).not.toMatch(/\$\d|__partial/);
      await editor.accept("main.ts", `${newLine}la|`, "label");
      expect(editor.text("main.ts")).toContain(`import { label } from "./Person.view.js";`);
    });

    test("an auto-import is still offered after two parts have been edited", async () => {
      await inWidth("shou");
      expect(await editor.names("Person.view.ts", "shou|")).toContain("shout");
      await inPerson("other = 1;");
      await editor.replace("Person.view.ts", "shou", "void shou");
      expect(await editor.names("Person.view.ts", "shou|")).toContain("shout");
    });

    test.each(["label(1).", "() => [label(1).]"])(
      "in the initialiser `%s`, a name is its own file's",
      async (value) => {
        await editor.replace("Person.view.ts", "  width()", lines(`  half = ${value}`, "  width()"));
        expect(await editor.names("Person.view.ts", "label(1).|")).toContain("toFixed");
      },
    );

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
});
