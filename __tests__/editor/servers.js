// The servers that the scenarios run in, by the package of TypeScript that each is built on.
const path = require("node:path");
const { asTsserver } = require("./as-tsserver");
const { startLanguageServer } = require("./language-server");
const { startServer } = require("./tsserver");

const LANGUAGE_SERVER = "typescript-7";

/** It serves `workspace`, and every one that is made beside it. */
function startFor(compiler, workspace) {
  return compiler === LANGUAGE_SERVER
    ? asTsserver(startLanguageServer())
    : startServer(compiler, path.dirname(workspace.root));
}

module.exports = { LANGUAGE_SERVER, startFor };
