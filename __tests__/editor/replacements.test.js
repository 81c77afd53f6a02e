// `original` in a field, and the overloads that a replacement keeps.
const path = require("node:path");
const { Editor, PREFERENCES } = require("./editor");
const { startServer } = require("./tsserver");

const editor = new Editor(undefined, {
  "Wire.generated.ts": `export partial class Wire {
  /** On the label. */
  readonly title!: string;
  calls = { list: () => [1] };
  send = (text: string) => text.length;
  get(id: string): string;
  get(id: number): number;
  get(id: unknown) { return id; }
}`,
  "Wire.ts": `export partial class Wire {
  /** @replace */ title = original();
  /** @replace */ calls = { ...original(), more: 1 };
  /** @replace */ send = (text) => original(text.trim());
  /** @replace */ get(id: unknown) { return original(id); }
}`,
  "limits.generated.ts": "export const limits = { size: 1 };\nexport partial class Limited {}\n",
  "limits.ts":
    "void 0;\n/** @replace */\nexport const limits = { ...original(), size: 2 * 3 };\nexport const most = 4 * 5;\n",
  "use.ts": `import { Wire } from "./Wire";\nconst wire = new Wire();\nwire.title, wire.calls.list(), wire.send(wire.get(""));`,
});

beforeAll(() => {
  editor.server = startServer("typescript", path.dirname(editor.workspace.root));
  return editor.server.request("configure", { preferences: PREFERENCES });
});
afterEach(() => editor.revert());
afterAll(() => editor.server.stop());

test.each([
  ["title = |original", "original: () => string", "Wire.generated.ts:3 title"],
  ["...|original", "list: () => number[]", "Wire.generated.ts:4 calls"],
  ["=> |original", "original: (text: string) => number", "Wire.generated.ts:5 send"],
])("at %s, `original` has the earlier type and leads to the earlier field", async (place, type, definition) => {
  expect((await editor.ask("quickinfo", "Wire.ts", place)).displayString).toContain(type);
  expect(editor.describe((await editor.ask("definition", "Wire.ts", place))[0])).toBe(definition);
  expect(await editor.rename("Wire.ts", place, "other")).toMatch(/cannot/);
});

test("a field keeps its doc comment, and a method its overloads", async () => {
  expect((await editor.ask("quickinfo", "use.ts", "wire.|title")).documentation).toBe("On the label.");
  expect((await editor.ask("quickinfo", "use.ts", "wire.|get")).displayString).toContain("get(id: string): string");
});

test.each(["title", "calls", "send", "get"])(
  "renaming %s reaches each declaration, and no `original`",
  async (name) => {
    const files = await editor.rename("use.ts", `wire.|${name}`, "renamed");
    expect(files).toEqual(["Wire.generated.ts", "Wire.ts", "use.ts"]);
    expect(files.map((file) => editor.text(file)).join()).not.toMatch(new RegExp(`\\b${name}\\b`));
    expect(editor.text("Wire.ts").match(/original\(/g)).toHaveLength(4);
    expect(await editor.errors(...files)).toEqual([]);
  },
);

test.each([
  ["more: 1", "more: original().|", "list"],
  ["title = original()", "title = original().|", "trim"],
  ["text.trim()", "text.|", "trim"],
])("typing over %s as far as %s offers %s", async (old, typed, name) => {
  await editor.replace("Wire.ts", old, typed.replace("|", ""));
  expect(await editor.names("Wire.ts", typed)).toContain(name);
});

const extract = async (file, range, action) =>
  (await editor.ask("getEditsForRefactor", file, range, { refactor: "Extract Symbol", action })).edits;

test("`original` is not extracted from its replacement", async () => {
  expect(await extract("Wire.ts", "|original(text.trim())|", "function_scope_0")).toEqual([]);
});

test.each([
  ["2 * 3", "/** @replace */\nexport const limits"],
  ["4 * 5", "export const most"],
])("the constant that `%s` is extracted to takes no tag and no `export` from its neighbour", async (value, head) => {
  await editor.apply(await extract("limits.ts", `|${value}|`, "constant_scope_0"));
  expect(editor.text("limits.ts")).toContain(`\nconst newLocal = ${value};\n${head}`);
});
