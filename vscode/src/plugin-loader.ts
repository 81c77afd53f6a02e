// A tsserver plugin that VS Code gives every project. It hands over to the plugin in the project's own copy of the
// package, and changes nothing in a project that has none.
import path from "node:path";
import type * as ts from "typescript";
import { entryOf, installationOver } from "./installation";

type Methods = Record<string, (...args: unknown[]) => unknown>;

function init(modules: { typescript: typeof ts }): ts.server.PluginModule {
  let plugin: ts.server.PluginModule | undefined;

  /** Returns the plugin's service, if the folder has a copy of the package that may be run. */
  function load(info: ts.server.PluginCreateInfo, folder: string): ts.LanguageService | undefined {
    const installation = isOfWorkspace(info.project, folder) ? installationOver(folder) : undefined;
    const entry = installation && entryOf(installation, "typescript");
    if (!entry) return undefined;
    info.project.projectService.logger.info(`partial-classes: loading ${entry} for ${info.project.getProjectName()}`);
    plugin = (require(entry) as ts.server.PluginModuleFactory)(modules);
    return plugin.create(info);
  }

  /**
   * A project with no tsconfig.json, as is each in the syntax server, has the folder of the whole workspace. The package
   * may be installed further down, so it is looked for from each file that is asked about.
   */
  function loadLater(info: ts.server.PluginCreateInfo): ts.LanguageService {
    const tried = new Set<string>();
    let service = info.languageService;

    function tryFrom(fileName: unknown): void {
      if (plugin || typeof fileName !== "string" || tried.has(fileName) || !path.isAbsolute(fileName)) return;
      tried.add(fileName);
      service = load(info, path.dirname(fileName)) ?? service;
      // The project may have built its program already, from the texts as they are written.
      if (plugin) (info.project as { markAsDirty?(): void }).markAsDirty?.();
    }

    const forward = (name: string, args: unknown[]): unknown => {
      tryFrom(args[0]);
      return (service as unknown as Methods)[name]!(...args);
    };
    const methods = Object.keys(service).map((name) => [name, (...args: unknown[]) => forward(name, args)]);
    return Object.fromEntries(methods) as ts.LanguageService;
  }

  return {
    create(info) {
      const isInferred = info.project.projectKind === modules.typescript.server.ProjectKind.Inferred;
      return load(info, info.project.getCurrentDirectory()) ?? (isInferred ? loadLater(info) : info.languageService);
    },
    getExternalFiles: (project, updateLevel) => plugin?.getExternalFiles?.(project, updateLevel) ?? [],
  };
}

/**
 * Whether a folder is inside one of the workspace's, or above one. Only those are trusted, and not that of any file
 * that is opened. VS Code tells tsserver of them with each open file.
 */
function isOfWorkspace({ projectService }: ts.server.Project, folder: string): boolean {
  const holds = (outer: string, inner: string): boolean => {
    const relative = path.relative(outer, inner);
    return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
  };
  return [...projectService.openFiles.values()].some((root) => root && (holds(root, folder) || holds(folder, root)));
}

export = init;
