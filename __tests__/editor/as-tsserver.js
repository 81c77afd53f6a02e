// Puts the scenarios' questions, which are in tsserver's words, to a language server. It only translates.
const { fileURLToPath, pathToFileURL } = require("node:url");
const { CompletionItemKind, DiagnosticSeverity, SymbolKind } = require("vscode-languageserver-protocol");
const { TextDocument } = require("vscode-languageserver-textdocument");

const NEW_NAME = "theNewName";

const uriOf = (file) => pathToFileURL(file).href;
const toPosition = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const toRange = ({ start, end }) => ({ start: toPosition(start), end: toPosition(end) });
const fromPosition = ({ line, character }) => ({ line: line + 1, offset: character + 1 });
const fromRange = ({ start, end }) => ({ start: fromPosition(start), end: fromPosition(end) });
const fromLocation = ({ uri, range }) => ({ file: fileURLToPath(uri), ...fromRange(range) });
const fromEdits = (edits) => edits.map(({ range, newText }) => ({ ...fromRange(range), newText }));
const fromWorkspaceEdit = ({ changes }) =>
  Object.entries(changes).map(([uri, edits]) => ({ fileName: fileURLToPath(uri), textChanges: fromEdits(edits) }));

function asTsserver(server) {
  const opened = new Map();
  const ask = (method, { file, line, offset }, more) =>
    server.request(`textDocument/${method}`, {
      textDocument: { uri: uriOf(file) },
      ...(line && { position: toPosition({ line, offset }) }),
      ...more,
    });
  const whole = ({ file }) => ({ start: { line: 0, character: 0 }, end: opened.get(file).positionAt(Infinity) });
  const diagnostics = async (at) => (await ask("diagnostic", at)).items;

  const commands = {
    configure({ formatOptions: format, preferences }) {
      const inlayHints = { parameterNames: { enabled: preferences.includeInlayParameterNameHints } };
      Object.assign(server.settings, { format, inlayHints });
      return server.initialized;
    },

    async updateOpen({ openFiles = [], changedFiles = [], closedFiles = [] }) {
      for (const { file, fileContent: text } of openFiles) {
        opened.set(file, TextDocument.create(file, "", 0, text));
        const languageId = file.endsWith(".js") ? "javascript" : "typescript";
        await server.notify("textDocument/didOpen", {
          textDocument: { uri: uriOf(file), languageId, version: 0, text },
        });
      }
      for (const { fileName: file, textChanges } of changedFiles) {
        const contentChanges = textChanges.map((change) => ({ range: toRange(change), text: change.newText }));
        const { version } = TextDocument.update(opened.get(file), contentChanges, opened.get(file).version + 1);
        await server.notify("textDocument/didChange", { textDocument: { uri: uriOf(file), version }, contentChanges });
      }
      for (const file of closedFiles)
        await server.notify("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },

    // The protocol has both kinds in one list.
    syntacticDiagnosticsSync: () => [],
    semanticDiagnosticsSync: async (at) =>
      (await diagnostics(at))
        .filter(({ severity }) => severity !== DiagnosticSeverity.Hint)
        .map(({ range, code, message, severity }) => ({
          ...fromRange(range),
          code,
          text: message,
          category: severity === DiagnosticSeverity.Error ? "error" : "warning",
        })),

    async completionInfo(at) {
      const list = await ask("completion", at);
      const editRange = list?.itemDefaults?.editRange;
      const entries = list?.items.map((item) => ({
        // The label of an optional member ends in a question mark.
        name: item.label.replace(/\?$/, ""),
        kind: item.kind === CompletionItemKind.Variable ? "const" : undefined,
        insertText: item.textEdit?.newText ?? item.insertText,
        replacementSpan: item.textEdit && fromRange(item.textEdit.replace ?? item.textEdit.range),
        hasAction: item.labelDetails?.description !== undefined,
        data: item,
      }));
      const word = /[#\w]*$/.exec(
        opened.get(at.file).getText({ start: toPosition({ ...at, offset: 1 }), end: toPosition(at) }),
      );
      const typed = { start: { line: at.line, offset: word.index + 1 }, end: { line: at.line, offset: at.offset } };
      return list && { entries, optionalReplacementSpan: editRange ? fromRange(editRange.replace) : typed };
    },

    async completionEntryDetails({ entryNames: [entry], ...at }) {
      const item = entry.data ?? (await ask("completion", at)).items.find(({ label }) => label === entry);
      const { detail, additionalTextEdits = [] } = await server.request("completionItem/resolve", item);
      const changes = [{ fileName: at.file, textChanges: fromEdits(additionalTextEdits) }];
      return [{ displayParts: [{ text: detail }], codeActions: [{ changes }] }];
    },

    async quickinfo(at) {
      const { contents, range } = await ask("hover", at);
      const [, displayString, documentation] = /^```\w+\n([^]*?)\n```\s*([^]*)/.exec(contents.value);
      return { ...fromRange(range), displayString, documentation: documentation.trim() };
    },

    async signatureHelp(at) {
      const { signatures, activeParameter } = await ask("signatureHelp", at);
      const items = signatures.map(({ parameters }) => ({
        parameters: parameters.map(({ label }) => ({ name: label.split(":")[0] })),
      }));
      return { items, argumentIndex: signatures[0].activeParameter ?? activeParameter };
    },

    definition: async (at) => (await ask("definition", at)).map(fromLocation),
    definitionAndBoundSpan: async (at) => ({ definitions: await commands.definition(at) }),
    references: async (at) => ({
      refs: (await ask("references", at, { context: { includeDeclaration: true } })).map(fromLocation),
    }),
    documentHighlights: async (at) => [
      { highlightSpans: (await ask("documentHighlight", at)).map(({ range }) => fromRange(range)) },
    ],

    async provideCallHierarchyIncomingCalls(at) {
      const [item] = await ask("prepareCallHierarchy", at);
      const calls = await server.request("callHierarchy/incomingCalls", { item });
      return calls.map(({ from, fromRanges }) => ({ from: fromLocation(from), fromSpans: fromRanges.map(fromRange) }));
    },

    provideInlayHints: async (at) =>
      (await ask("inlayHint", at, { range: whole(at) })).map(({ label, position }) => ({
        text: label.map(({ value }) => value).join(""),
        position: fromPosition(position),
      })),

    async "encodedSemanticClassifications-full"(at) {
      const { data } = await ask("semanticTokens/full", at);
      const spans = [];
      for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
        line += data[index];
        character = (data[index] ? 0 : character) + data[index + 1];
        spans.push(opened.get(at.file).offsetAt({ line, character }), data[index + 2], data[index + 3]);
      }
      return { spans };
    },

    async navtree(at) {
      const itemsOf = (symbols = []) =>
        symbols
          .map(({ name, children }) => ({ text: name, childItems: itemsOf(children) }))
          .sort((a, b) => a.text.localeCompare(b.text));
      return { childItems: itemsOf(await ask("documentSymbol", at)) };
    },

    navto: async ({ searchValue }) =>
      (await server.request("workspace/symbol", { query: searchValue })).map(({ name, kind, location }) => ({
        ...fromLocation(location),
        name,
        kind: kind === SymbolKind.Variable ? "const" : undefined,
      })),

    async rename(at) {
      const refused = (localizedErrorMessage) => ({ info: { canRename: false, localizedErrorMessage } });
      const locationOf = ({ newText, ...span }) => {
        const [prefixText, suffixText] = newText.split(NEW_NAME);
        return { ...span, prefixText, suffixText };
      };
      try {
        if (!(await ask("prepareRename", at))) return refused("Nothing to rename.");
      } catch ({ message }) {
        return refused(message);
      }
      const changes = fromWorkspaceEdit(await ask("rename", at, { newName: NEW_NAME }));
      const locs = changes.map(({ fileName, textChanges }) => ({ file: fileName, locs: textChanges.map(locationOf) }));
      return { info: { canRename: true }, locs };
    },

    async getCodeFixes({ file, startLine, startOffset, errorCodes }) {
      const isMeant = ({ code, range: { start } }) =>
        errorCodes.includes(code) && start.line === startLine - 1 && start.character === startOffset - 1;
      const diagnostic = (await diagnostics({ file })).find(isMeant);
      const actions = await ask(
        "codeAction",
        { file },
        { range: diagnostic.range, context: { diagnostics: [diagnostic] } },
      );
      return actions.map(({ title, edit }) => ({
        fixName: /import/.test(title) ? "import" : title,
        changes: fromWorkspaceEdit(edit),
      }));
    },

    async organizeImports({ scope: { args } }) {
      const context = { diagnostics: [], only: ["source.organizeImports"] };
      const [action] = await ask("codeAction", args, { range: whole(args), context });
      return action ? fromWorkspaceEdit(action.edit) : [];
    },

    format: async ({ file }) =>
      fromEdits(await ask("formatting", { file }, { options: { tabSize: 2, insertSpaces: true } })),

    async getEditsForFileRename({ oldFilePath, newFilePath }) {
      const files = [{ oldUri: uriOf(oldFilePath), newUri: uriOf(newFilePath) }];
      return fromWorkspaceEdit(await server.request("workspace/willRenameFiles", { files }));
    },
  };

  return {
    request: async (command, args) => commands[command](args),
    /** The protocol has one word for every change on disk. */
    nextEvent: () => server.next("workspace/diagnostic/refresh"),
    exceptions: () => server.faults,
    stop: () => server.stop(),
  };
}

module.exports = { asTsserver, toPosition, uriOf };
