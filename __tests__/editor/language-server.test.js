// What only the language server has: its start and end, the processes behind it, and the protocol's own ways.
const { execFileSync, spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { setTimeout: pause } = require("node:timers/promises");
const { createWorkspace } = require("../support/workspace");
const { asTsserver, toPosition, uriOf } = require("./as-tsserver");
const { Editor } = require("./editor");
const { CAPABILITIES, LSP, TYPESCRIPT_7, startLanguageServer } = require("./language-server");
const PEOPLE = require("./people");

/** The processes that a server has started, and theirs. */
function processesBelow(parent) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" });
  const rows = table.split("\n").map((line) => line.trim().split(/\s+/));
  const below = (id) =>
    rows.flatMap(([pid, ppid]) => (Number(ppid) === id ? [Number(pid), ...below(Number(pid))] : []));
  return below(parent);
}

/** A process that is not this one's child gives no event when it ends. */
async function untilEnded(ids) {
  const isRunning = (id) =>
    /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", id], { encoding: "utf8" }).stdout.trim());
  while (ids.some(isRunning)) await pause(20);
}

/** An editor on a project, with `ask` for a request in the protocol's own words. */
function editorOn(server, files) {
  const editor = new Editor(asTsserver(server), files);
  async function ask(method, name, marked, more) {
    await editor.type(name);
    const position = marked && toPosition(editor.place(name, marked));
    return server.request(method, { textDocument: { uri: uriOf(editor.workspace.path(name)) }, position, ...more });
  }
  return { editor, ask };
}

describe("one server", () => {
  let server, editor, ask;
  const open = (files) => ({ editor, ask } = editorOn(server, files));

  beforeAll(() => {
    const textDocument = { ...CAPABILITIES.textDocument, definition: { linkSupport: true } };
    const workspaceEdit = { documentChanges: true, resourceOperations: ["rename"] };
    const general = { positionEncodings: ["utf-8", "utf-16"] };
    const workspace = { ...CAPABILITIES.workspace, workspaceEdit };
    server = startLanguageServer({ capabilities: { general, textDocument, workspace } });
  });
  afterEach(() => editor.close());
  afterAll(() => server.stop());

  test("counts in UTF-16, in text that is not ASCII and in a file with a byte-order mark", async () => {
    open({
      "größe 😀/Café.generated.ts": "\uFEFF/* 😀 */ export partial class Café { /* 名前 */ größe = 1; }\r\n",
      "größe 😀/Café.ts": `export partial class Café {\n  a = "😀\u2028"; b = this.größe + this.fehlt;\n}\n`,
    });
    const [generated, part] = ["größe 😀/Café.generated.ts", "größe 😀/Café.ts"];
    expect((await server.initialized).capabilities.positionEncoding).toBe("utf-16");
    expect(await editor.errors(part)).toEqual([`${part}:2 fehlt: Property 'fehlt' does not exist on type 'Café'.`]);

    const { changes } = await ask("textDocument/rename", part, "this.gr|öße", { newName: "maß" });
    const [{ range }] = changes[uriOf(editor.workspace.path(generated))];
    const character = editor.text(generated).slice(1).indexOf("größe");
    expect(range).toEqual({ start: { line: 0, character }, end: { line: 0, character: character + 5 } });

    await editor.replace(part, "this.fehlt;", `"😀".length + (this.`);
    expect(await editor.names(part, "(this.|")).toEqual(expect.arrayContaining(["größe", "a"]));
  });

  test("shows this language's warnings as warnings, under their names", async () => {
    open({ "Order.generated.ts": "export const Order = 1;\n", "Order.ts": "export partial class Order {}\n" });
    const { items } = await ask("textDocument/diagnostic", "Order.ts");
    expect(items.filter(({ source }) => source === "partial-classes")).toMatchObject([
      { code: "unjoined-part", severity: 2 },
    ]);
  });

  test("gives links for definitions, and references without the declarations", async () => {
    open(PEOPLE);
    const [link] = await ask("textDocument/definition", "Person.view.ts", "this.gr|eet");
    expect(link).toMatchObject({
      originSelectionRange: { start: { line: 5, character: 22 } },
      targetUri: uriOf(editor.workspace.path("Person.ts")),
      targetRange: { start: { line: 9, character: 2 }, end: { line: 11, character: 3 } },
    });
    const context = { includeDeclaration: false };
    const lines = async (...at) =>
      (await ask("textDocument/references", ...at, { context })).map(({ range }) => range.start.line);
    expect((await lines("Person.ts", "gre|et(")).sort()).toEqual([3, 5]);
    expect(await lines("Person.ts", "const la|bel")).toEqual([6]);
  });

  test("renames a file from an import of it", async () => {
    open(PEOPLE);
    const { documentChanges } = await ask("textDocument/rename", "Person.ts", "./te|xt.js", { newName: "words.ts" });
    const touched = documentChanges.map(({ textDocument, newUri }) => (textDocument?.uri ?? newUri).split("/").at(-1));
    expect(touched.sort()).toEqual(["Person.generated.ts", "Person.ts", "words.ts"]);
  });

  test("a rename sees a file that was written a moment ago", async () => {
    open(PEOPLE);
    expect(await editor.errors("Person.ts")).toEqual([]);
    editor.workspace.write({ "far/late.ts": `import { Person } from "../Person.js";\nnew Person().greet("", 1);\n` });
    const { changes } = await ask("textDocument/rename", "Person.ts", "gre|et(", { newName: "hail" });
    expect(Object.keys(changes)).toContain(uriOf(editor.workspace.path("far/late.ts")));
  });

  test("refuses a rename that would reach a template's output, and gives no edit", async () => {
    open({
      "package.json": {
        partialClasses: { generate: [{ template: "a.vm", model: "a.json", output: "User.generated.ts" }] },
      },
      "a.json": {},
      "a.vm": "export partial class User { id = 1; }\n",
      "User.ts": "export partial class User { key() { return this.id; } }\n",
    });
    await expect(ask("textDocument/rename", "User.ts", "this.i|d", { newName: "code" })).rejects.toThrow(
      "A template writes `id`",
    );
  });

  test("withholds a fix whose text would mean something else in the part", async () => {
    const files = {
      "sized.ts": "export interface Size { width: number }\nexport interface Sized { resize(size: Size): void }\n",
      "Box.generated.ts": `import type { Size } from "./sized";\nexport partial class Box { size?: Size; }\n`,
      "Box.ts": `import type { Sized } from "./sized";\nexport partial class Box implements Sized {\n}\n`,
    };
    open(files);
    expect(await editor.fixes("Box.ts")).toHaveLength(1);
    await editor.type("Box.ts", `${files["Box.ts"]}export const area = (size: Size) => size;\n`);
    const missing = (await editor.diagnostics("Box.ts")).find(({ code }) => code === 2420);
    expect(await editor.fixes("Box.ts", missing)).toEqual([]);
  });

  test("passes on a request that it does not know only if no part is in it or in its answer", async () => {
    open(PEOPLE);
    expect(await ask("custom/projectInfo", "main.ts")).toEqual({
      configFilePath: editor.workspace.path("tsconfig.json"),
    });
    await expect(ask("custom/projectInfo", "Person.ts")).rejects.toThrow("not available for a partial class");
    await expect(ask("custom/textDocument/sourceDefinition", "main.ts", "person.wi|dth")).rejects.toThrow(
      "not available",
    );
  });

  test("answers each request of a burst for the text that it was asked about", async () => {
    open(PEOPLE);
    await editor.type("Person.view.ts");
    const textDocument = { uri: uriOf(editor.workspace.path("Person.view.ts")) };
    const top = { line: 0, character: 0 };
    const hovers = [];
    const checks = [];
    for (let line = 6; line < 16; line++) {
      const contentChanges = [{ range: { start: top, end: top }, text: `const above${line} = 1;\n` }];
      server.notify("textDocument/didChange", { textDocument: { ...textDocument, version: line }, contentChanges });
      checks.push(server.request("textDocument/diagnostic", { textDocument }));
      hovers.push(server.request("textDocument/hover", { textDocument, position: { line, character: 23 } }));
    }
    for (const [index, { contents, range }] of (await Promise.all(hovers)).entries())
      expect([range.start.line, contents.value]).toEqual([6 + index, expect.stringContaining("Person.greet")]);
    for (const { items } of await Promise.all(checks))
      expect(items.filter(({ severity }) => severity === 1)).toEqual([]);
  });

  test("goes on, with the unsaved texts, when the processes behind it have died", async () => {
    open(PEOPLE);
    await editor.replace("Person.generated.ts", "age = 0;", "age = 0; unsaved = 0;");
    await editor.replace("Person.view.ts", "    return label", "    if (this.age) { u\n    return label");
    const offered = async () =>
      (await editor.names("Person.view.ts", "{ u|\n")).filter((name) => /^(unsaved|label)$/.test(name));
    expect(await offered()).toEqual(["label", "unsaved"]);

    const behind = processesBelow(server.child.pid);
    expect(behind.length).toBeGreaterThanOrEqual(3);
    for (const id of behind.reverse()) spawnSync("kill", ["-KILL", id]);
    await editor.replace("Person.view.ts", "if (this.age) { u", "while (this.age) { { u");
    expect(await offered()).toEqual(["label", "unsaved"]);
  });
});

test("an editor that watches the disk, and never asks for diagnostics, is sent them", async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const server = startLanguageServer({ capabilities });
  const watching = server.next(
    "client/registerCapability",
    ({ registrations }) => registrations[0].id === "partial-classes",
  );
  const { editor } = editorOn(server, { "a/Shop.ts": "export partial class Shop { open() { return this.tax; } }\n" });
  const uri = uriOf(editor.workspace.path("a/Shop.ts"));
  const published = (count) =>
    server.next(
      "textDocument/publishDiagnostics",
      (each) => each.uri === uri && each.diagnostics.filter(({ severity }) => severity === 1).length === count,
    );

  const [{ diagnostics }] = await Promise.all([published(1), editor.type("a/Shop.ts"), watching]);
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 2339 }));

  // It changes no listing, so only the editor can tell.
  editor.workspace.write({ "a/more.ts": "" });
  await editor.names("a/Shop.ts", "this.|tax");
  editor.workspace.write({ "a/more.ts": "export partial class Shop { tax = 1; }\n" });
  const changes = [{ uri: uriOf(editor.workspace.path("a/more.ts")), type: 2 }];
  await Promise.all([published(0), server.notify("workspace/didChangeWatchedFiles", { changes })]);

  expect(server.faults).toEqual([]);
  expect(await server.stop()).toBe(0);
});

describe("it ends, and leaves no process behind,", () => {
  async function expectEnd(params, leave) {
    const server = startLanguageServer(params);
    await editorOn(server, PEOPLE).ask("textDocument/documentSymbol", "Person.ts");
    const behind = processesBelow(server.child.pid);
    expect(behind).not.toEqual([]);
    await leave(server);
    expect(await server.exited).toBe(1);
    await untilEnded(behind);
  }

  test("when its input is closed", () => expectEnd({}, ({ child }) => child.stdin.end()));

  test("when the editor's process is gone, though the pipe is open", () => {
    const editor = spawn("cat");
    return expectEnd({ processId: editor.pid }, () => once(editor.stdin.end() && editor, "exit"));
  });
});

describe("TypeScript 7", () => {
  test("is found under an alias", async () => {
    const { root, path } = createWorkspace({ "package.json": { devDependencies: { native: "npm:typescript@7" } } });
    fs.mkdirSync(path("node_modules"));
    fs.symlinkSync(TYPESCRIPT_7, path("node_modules/native"));
    const server = startLanguageServer({ args: LSP, cwd: root, rootUri: uriOf(root) });
    expect((await server.initialized).capabilities.hoverProvider).toBe(true);
    await server.stop();
  });

  test("is asked for, in the editor, by a project that has only 6", async () => {
    const { root } = createWorkspace();
    const server = startLanguageServer({ args: LSP, cwd: root, rootUri: uriOf(root) });
    const shown = server.next("window/showMessage");
    const expected = /needs TypeScript 7\.1 or later, but 'typescript' is version 6.*npm install.*tsserver plugin/;
    await expect(server.initialized).rejects.toThrow(expected);
    expect((await shown).message).toMatch(expected);
    server.child.stdin.end();
    await server.exited;
  });
});
