import { serve } from "../typescript/lsp/server";
import { ERRORS_FOUND, SUCCESS, UsageError, type Command } from "./command";

export const command: Command = {
  help: `Usage: partial-classes lsp --stdio [--typescript PACKAGE]

A language server for any editor, to run in place of TypeScript's own. It needs TypeScript 7.1
or later in the project, and stands in front of that one's server.

Options:
      --stdio               Speak the protocol on standard input and output
      --typescript PACKAGE  The package of TypeScript 7, or its folder (by default 'typescript',
                            or an alias of it in package.json)`,
  options: {
    stdio: { type: "boolean" },
    typescript: { type: "string" },
    // VS Code's client adds this. The protocol's first message has it too.
    clientProcessId: { type: "string" },
  },

  async run({ values, positionals }) {
    if (positionals.length > 0) throw new UsageError("'lsp' takes no files.");
    if (!values.stdio) throw new UsageError("'lsp' is started by an editor, as 'partial-classes lsp --stdio'.");
    const wasShutDown = await serve(values.typescript as string | undefined);
    // The editor may keep the pipe open.
    return process.exit(wasShutDown ? SUCCESS : ERRORS_FOUND);
  },
};
