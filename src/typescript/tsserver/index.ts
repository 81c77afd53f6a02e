// The TypeScript language service plugin.
import type * as ts from "typescript";
import type { TypeScript } from "../editor/classic-syntax";
import { fileNameOf } from "../editor/places";
import { createService } from "./routes";
import { takeOver, type ServerProject } from "./server-project";

/** tsserver enables a project's plugins again each time that its tsconfig.json changes. */
const servers = new WeakMap<ts.server.Project, ServerProject>();

function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return {
    create(info) {
      if (servers.has(info.project)) return info.languageService;
      const server = takeOver(typescript, info);
      servers.set(info.project, server);
      return createService(info, server);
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
