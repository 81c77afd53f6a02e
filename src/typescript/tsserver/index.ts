// The TypeScript language service plugin.
import type * as ts from "typescript";
import type { TypeScript } from "../editor/classic-syntax";
import { fileNameOf } from "../editor/places";
import { createService } from "./routes";
import { serverProjectOf, type ServerProject } from "./server-project";

type Servers = WeakMap<ts.server.Project, ServerProject>;

const SERVERS = Symbol.for("babel-plugin-partial-classes/servers");

/**
 * The projects that have the plugin. tsserver enables it again each time that a tsconfig.json changes, and once more
 * if an editor's extension brings it too, perhaps from another copy of the package.
 */
const servers: Servers = ((globalThis as { [SERVERS]?: Servers })[SERVERS] ??= new WeakMap());

function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return {
    create(info) {
      if (servers.has(info.project)) return info.languageService;
      const server = serverProjectOf(typescript, info);
      const service = createService(info, server);
      // Only now: if the service could not be made, tsserver would give the editor positions in the merged texts.
      server.showMergedTexts();
      servers.set(info.project, server);
      return service;
    },

    /** A part belongs to its type whether or not tsconfig.json includes its file. */
    getExternalFiles(project) {
      const roots = new Set<string>(project.getRootFiles());
      return (
        servers
          .get(project)
          ?.documents.all.map(fileNameOf)
          .filter((part) => !roots.has(part)) ?? []
      );
    },
  };
}

export = init;
