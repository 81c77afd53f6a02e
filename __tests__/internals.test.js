// What the editor and ESLint rely on and could lose without a failure elsewhere: they would be slower, or fall back.
const { createWorkspace } = require("./support/workspace");

describe.each(["typescript", "typescript-5"])("%s", (name) => {
  const typescript = require(name);
  const OPTIONS = { noLib: true, types: [], module: typescript.ModuleKind.Preserve };

  function serviceOver(text, file = "/a.ts") {
    const host = {
      ...typescript.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ noLib: true, types: [] }),
      getDefaultLibFileName: () => "lib.d.ts",
      getScriptFileNames: () => [file],
      getScriptSnapshot: () => typescript.ScriptSnapshot.fromString(text),
      getScriptVersion: () => "seven",
    };
    return typescript.createLanguageService(host);
  }

  test("a tree has its syntax errors and its version", () => {
    const tree = serviceOver("let a = ;").getProgram().getSourceFile("/a.ts");
    expect([tree.parseDiagnostics.map(({ code }) => code), tree.version]).toEqual([[1109], "seven"]);
  });

  test("a project has what the plugin calls and borrows", () => {
    const { BORROWED } = require("../dist/typescript/tsserver/own-service");
    // `realpath` is documented, and is set on each project.
    const methods = [...BORROWED.filter((method) => method !== "realpath"), "markAsDirty", "clearCachedExportInfoMap"];
    expect(methods.filter((method) => !(method in typescript.server.ConfiguredProject.prototype))).toEqual([]);
    expect(Object.keys(typescript.createCacheableExportInfoMap({}))).toEqual(
      expect.arrayContaining(["clear", "isEmpty", "onFileChanged", "releaseSymbols"]),
    );
  });

  test("every method of the language service has a route", () => {
    const { ROUTES } = require("../dist/typescript/tsserver/routes");
    expect(Object.keys(serviceOver("")).sort()).toEqual(Object.keys(ROUTES).sort());
  });

  test("a completion asks the checker for the scope and for `this`", () => {
    const { withoutMembersOfThis, withoutScope } = require("../dist/typescript/tsserver/narrowed-checker");
    const text = "class A { member = 1; m(local) {  } }";
    const service = serviceOver(text);
    const names = () =>
      service
        .getCompletionsAtPosition("/a.ts", text.indexOf("  }") + 1, { includeCompletionsWithInsertText: true })
        .entries.map((entry) => entry.name)
        .filter((each) => ["local", "member"].includes(each));
    expect(withoutScope(service, names)).toEqual({ answer: ["member"], lacksScope: true });
    expect(withoutMembersOfThis(service, names)).toEqual(["local"]);
  });

  test("a completion in a JSX tag leaves the compiler's shared empty array empty", () => {
    const { withoutScope } = require("../dist/typescript/tsserver/narrowed-checker");
    const text = "class A { member = 1; m() { return <Row />; } }";
    const service = serviceOver(text, "/a.tsx");
    const preferences = { includeCompletionsWithInsertText: true };
    const complete = () => service.getCompletionsAtPosition("/a.tsx", text.indexOf("ow"), preferences);
    expect([withoutScope(service, complete).lacksScope, typescript.emptyArray]).toEqual([true, []]);
  });

  test("a program tells a redirected file", () => {
    const copy = (folder) => ({
      [`${folder}/index.ts`]: `import "twice";`,
      [`${folder}/node_modules/twice/package.json`]: { name: "twice", version: "1.0.0" },
      [`${folder}/node_modules/twice/index.d.ts`]: "export {};",
    });
    const { path } = createWorkspace({ ...copy("a"), ...copy("b") });
    const program = typescript.createProgram([path("a/index.ts"), path("b/index.ts")], OPTIONS);
    const second = path("b/node_modules/twice/index.d.ts");
    expect(program.getSourceFile(second).redirectInfo.unredirected.fileName).toBe(second);
    expect(program.isSourceOfProjectReferenceRedirect(second)).toBe(false);
  });

  test("the plugin names a server that it cannot work in", () => {
    const { create } = require("../typescript")({ typescript });
    expect(() => create({ project: {}, languageService: {} })).toThrow(`server of TypeScript ${typescript.version}`);
  });
});
