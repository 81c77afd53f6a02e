// Keeps specifiers, `__dirname` and their like meaning what they meant where they were written.
import path from "node:path";
import { isRelative } from "../model/anchors";
import type { Anchor, FileSummary, ModuleRequest } from "../model/summary";
import { specifierFrom, withExtension } from "../project/specifiers";
import type { Draft } from "./draft";
import { HOLE, spanOnly } from "./edits";
import type { ModuleSource } from "./layout";

const quote = JSON.stringify;

/** The specifier that means in `to` what `specifier` means in `from`. */
export function rebase(specifier: string, from: FileSummary, to: FileSummary): string {
  const folder = specifierFrom(path.dirname(to.path), path.dirname(from.path));
  if (folder === "./") return specifier;
  // What follows the last slash may be a query, or only the start of a name.
  const [, written = "", rest = ""] = /^((?:[^?#]*\/)?(?:\.\.?$)?)([^]*)$/.exec(specifier)!;
  const rebased = specifierFrom(path.dirname(to.path), path.resolve(path.dirname(from.path), written));
  return `${rebased.replace(/\/$/, "")}/${rest}`;
}

export function sourceOf({ specifier, attributes, statement }: ModuleRequest, importer: FileSummary): ModuleSource {
  return { specifier: isRelative(specifier) ? rebase(specifier, statement.file, importer) : specifier, attributes };
}

/** The specifier by which one output of the group imports another. */
export function specifierOf(target: FileSummary, importer: FileSummary, { importExtension }: Draft): string {
  return withExtension(specifierFrom(path.dirname(importer.path), target.path), importExtension);
}

export function planLocations(draft: Draft): void {
  const { linked, names, edits } = draft;
  const { home } = linked;
  let join: string | undefined;

  function pathFromHome(anchor: Anchor, file: FileSummary, relative: string): string {
    const homeFolder = file.text.startsWith("__", anchor.start) ? "__dirname" : "import.meta.dirname";
    if (linked.format === "commonjs") return `require("node:path").join(${homeFolder}, ${quote(relative)})`;
    if (!join) {
      const binding = { imported: "join", local: (join = names.fresh("joinPath")), isTypeOnly: false };
      draft.addedImports.push({ kind: "added", from: { specifier: "node:path", attributes: [] }, binding });
    }
    return `${join}(${homeFolder}, ${quote(relative)})`;
  }

  function codeFor(anchor: Anchor, file: FileSummary, folder: string): string | undefined {
    const output = withExtension(
      specifierFrom(path.dirname(home.path), file.path),
      draft.importExtension === "source" ? "source" : "compiled",
    );
    switch (anchor.kind) {
      case "filename":
        return pathFromHome(anchor, file, output);
      case "url":
        // With a plain `import.meta.url` there, a bundler would copy the file as an asset.
        return `new ${names.builtIn("URL")}(${quote(output.replace(/[%?#]/g, encodeURIComponent))}, \`\${import.meta.url}\`).href`;
      case "dirname":
        return folder === "./" ? undefined : pathFromHome(anchor, file, folder);
      case "computed-specifier":
        return folder === "./"
          ? undefined
          : `((id) => (/^\\.\\.?(\\/|$)/.test(id) ? ${quote(`${folder}/`)} + id : id))(${HOLE})`;
      default:
        return undefined;
    }
  }

  for (const file of linked.files) {
    const folder = specifierFrom(path.dirname(home.path), path.dirname(file.path));
    for (const anchor of file === home ? [] : file.anchors) {
      const code = codeFor(anchor, file, folder);
      if (code) edits.add(file, { ...spanOnly(anchor), purpose: "location", kind: "expression", code });
      else if (folder !== "./" && "specifier" in anchor) {
        edits.add(file, {
          ...spanOnly(anchor),
          purpose: "location",
          kind: "specifier",
          specifier: rebase(anchor.specifier, file, home),
        });
      }
    }
  }
}
