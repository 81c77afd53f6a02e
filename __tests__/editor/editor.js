// A project open in tsserver. Places are given as text: `this.|name` is at the bar in the first match.
const path = require("node:path");
const { createWorkspace } = require("../support/workspace");

const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsForImportStatements: true,
  includeCompletionsWithInsertText: true,
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
  includeInlayParameterNameHints: "all",
};
const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  lib: ["es5", "es2015.promise"],
  types: [],
};

function locationOf(text, index) {
  const lines = text.slice(0, index).split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}

function indexOf(text, { line, offset }) {
  return text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0) + offset - 1;
}

function applyEdits(text, edits) {
  const spans = edits.map(({ start, end, newText }) => [indexOf(text, start), indexOf(text, end), newText]);
  const lastFirst = spans.reverse().sort((a, b) => b[0] - a[0]);
  return lastFirst.reduce(
    (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
    text,
  );
}

class Editor {
  unsaved = new Map();

  constructor(server, files, compilerOptions = {}) {
    const plugins = [{ name: "babel-plugin-partial-classes" }];
    const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, plugins, ...compilerOptions } };
    this.server = server;
    this.workspace = createWorkspace({ "tsconfig.json": tsconfig, ...files });
  }

  text(name) {
    return this.unsaved.get(name) ?? this.workspace.read(name);
  }

  nameOf(file) {
    return path.relative(this.workspace.root, file);
  }

  /** Opens the file, or types over what it holds. Nothing is saved. */
  async type(name, text = this.text(name)) {
    const file = this.workspace.path(name);
    const before = this.unsaved.get(name);
    this.unsaved.set(name, text);
    if (before === undefined) return this.server.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const change = { start: locationOf(before, 0), end: locationOf(before, before.length), newText: text };
    return this.server.request("updateOpen", { changedFiles: [{ fileName: file, textChanges: [change] }] });
  }

  replace(name, old, replacement) {
    if (!this.text(name).includes(old)) throw new Error(`${name} lacks ${old}`);
    return this.type(
      name,
      this.text(name).replace(old, () => replacement),
    );
  }

  async revert() {
    for (const name of this.unsaved.keys()) await this.type(name, this.workspace.read(name));
  }

  close(names = [...this.unsaved.keys()]) {
    for (const name of names) this.unsaved.delete(name);
    return this.server.request("updateOpen", { closedFiles: names.map(this.workspace.path) });
  }

  /** With two bars, a range. */
  place(name, marked) {
    const text = this.text(name);
    const [before, inside, after] = marked.split("|");
    const found = text.indexOf(marked.replaceAll("|", ""));
    if (found < 0) throw new Error(`${name} lacks ${marked}`);
    const start = locationOf(text, found + before.length);
    const end = after === undefined ? start : locationOf(text, found + before.length + inside.length);
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    return after === undefined ? start : range;
  }

  async ask(command, name, marked, more) {
    if (!this.unsaved.has(name)) await this.type(name);
    return this.server.request(command, {
      file: this.workspace.path(name),
      ...(marked && this.place(name, marked)),
      ...more,
    });
  }

  /** `file:line text` */
  describe({ file, start, end }) {
    const text = this.text(this.nameOf(file));
    return `${this.nameOf(file)}:${start.line} ${text.slice(indexOf(text, start), indexOf(text, end))}`;
  }

  async completions(name, marked) {
    return (await this.ask("completionInfo", name, marked))?.entries ?? [];
  }

  async names(name, marked) {
    return (await this.completions(name, marked)).map((entry) => entry.name);
  }

  /** Picks a completion, with the edits that come with it. */
  async accept(name, marked, wanted) {
    const { entries, optionalReplacementSpan } = await this.ask("completionInfo", name, marked);
    const { source, data, insertText = wanted, replacementSpan } = entries.find((entry) => entry.name === wanted);
    const entryNames = [{ name: wanted, source, data }];
    const [{ codeActions = [] }] = await this.ask("completionEntryDetails", name, marked, { entryNames });
    const cursor = this.place(name, marked);
    const typed = { start: cursor, end: cursor, ...(replacementSpan ?? optionalReplacementSpan), newText: insertText };
    await this.apply([
      { fileName: this.workspace.path(name), textChanges: [typed] },
      ...codeActions.flatMap((action) => action.changes),
    ]);
  }

  async diagnostics(name, kinds = ["syntactic", "semantic"]) {
    const found = [];
    for (const kind of kinds) found.push(...(await this.ask(`${kind}DiagnosticsSync`, name)));
    return found;
  }

  /** `file:line text: message` for each of these files. */
  async errors(...names) {
    const found = [];
    for (const name of names) {
      const file = this.workspace.path(name);
      for (const each of await this.diagnostics(name)) found.push(`${this.describe({ ...each, file })}: ${each.text}`);
    }
    return found;
  }

  async fixes(name, diagnostic) {
    const { start, end, code } = diagnostic ?? (await this.diagnostics(name))[0];
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    return this.ask("getCodeFixes", name, undefined, { ...range, errorCodes: [code] });
  }

  /** The texts that these changes give, by file. */
  preview(changes) {
    const texts = {};
    for (const fileName of new Set(changes.map((change) => change.fileName))) {
      const edits = changes.filter((change) => change.fileName === fileName).flatMap((change) => change.textChanges);
      const isNew = edits[0]?.start.line === 0;
      texts[this.nameOf(fileName)] = isNew ? edits[0].newText : applyEdits(this.text(this.nameOf(fileName)), edits);
    }
    return texts;
  }

  /** Returns the names of the files that changed. */
  async apply(changes) {
    const texts = this.preview(changes);
    for (const [name, text] of Object.entries(texts)) await this.type(name, text);
    return Object.keys(texts).sort();
  }

  async rename(name, marked, newName) {
    const { info, locs } = await this.ask("rename", name, marked);
    if (!info.canRename) return info.localizedErrorMessage;
    const toEdit = ({ start, end, prefixText = "", suffixText = "" }) => ({
      start,
      end,
      newText: prefixText + newName + suffixText,
    });
    return this.apply(locs.map(({ file, locs }) => ({ fileName: file, textChanges: locs.map(toEdit) })));
  }
}

module.exports = { Editor, PREFERENCES, applyEdits, locationOf };
