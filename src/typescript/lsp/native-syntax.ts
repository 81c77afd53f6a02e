// The parser of TypeScript 7, which runs as a process of its own.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as ts from "typescript";
import type * as Ast from "typescript-7/ast" with { "resolution-mode": "import" };
import type * as FileSystem from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Syntax, SyntaxFault } from "../editor/syntax";
import type { NativeTypeScript } from "./find-typescript";

const ONE_FILE = { noLib: true, noResolve: true, types: [], allowJs: true };
/** The codes of "can only be used in TypeScript files" and its like, which come after parsing. */
const isAboutJavaScript = (code: number): boolean => code >= 8000 && code < 9000;

export async function nativeSyntax({ resolve }: NativeTypeScript): Promise<Syntax> {
  const [{ API }, ast, { createFileSystemLayer }] = (await Promise.all(
    ["sync", "ast", "fs"].map((entry) => import(pathToFileURL(resolve(entry)).href)),
  )) as [typeof Native, typeof Ast, typeof FileSystem];
  const faults = new WeakMap<ts.SourceFile, SyntaxFault[]>();
  let running: Native.API | undefined;

  /** Asks the compiler's process. One that has died is replaced, and each ends by itself with this one. */
  function call<Answer>(question: (api: Native.API) => Answer): Answer {
    try {
      if (running) return question(running);
    } catch {
      running!.close();
    }
    return question((running = new API({ cwd: process.cwd() })));
  }

  function parse(api: Native.API, file: string, text: string): ts.SourceFile {
    // The parser would leave a byte-order mark out of its positions.
    const retained = api.createSourceFile(path.resolve(file), text.replace(/^\uFEFF/, " "));
    retained.dispose();
    return retained.sourceFile as unknown as ts.SourceFile;
  }

  /** Finds a tree's syntax errors, which only a program reports. */
  function errorsOf(api: Native.API, { fileName, text }: ts.SourceFile): SyntaxFault[] {
    const snapshot = api.createSnapshot({
      fileSystem: createFileSystemLayer([[fileName, text]]),
      createPrograms: [{ rootFiles: [fileName], compilerOptions: ONE_FILE }],
    });
    const found = snapshot.getProjects()[0]!.program.getSyntacticDiagnostics();
    snapshot.dispose();
    return found
      .filter(({ code }) => !isAboutJavaScript(code))
      .map(({ pos, end, code, text }) => ({ start: pos, end, code, message: text }));
  }

  return {
    ...({ ...ast, isClassLike: ast.isClassLikeDeclaration } as unknown as Syntax),
    parse: (file, text) => call((api) => parse(api, file, text)),
    errorsOf(tree) {
      if (!faults.has(tree))
        faults.set(
          tree,
          call((api) => errorsOf(api, tree)),
        );
      return faults.get(tree)!;
    },
  };
}
