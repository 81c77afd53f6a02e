// What files must have in common to become one module.
import path from "node:path";
import { cannotMove, directiveMismatch, mixedLanguages, mixedModules, syntaxError } from "../diagnostics/catalogue";
import { place, type Diagnostic, type Place } from "../diagnostics/diagnostic";
import { commonJsExportIn, type LinkedGroup } from "../link/link";
import { groupBy } from "../model/multimap";
import type { Directive, FileSummary } from "../model/summary";
import { atPart } from "../model/places";

const EXCLUSIVE_DIRECTIVES = new Set(["use client", "use server"]);

export function* checkFiles(linked: LinkedGroup): Generator<Diagnostic> {
  const { files, types, home, definitions } = linked;
  if (files.length === 1) return;

  for (const { parts } of types) {
    if (parts.every(({ file }) => file.isTypeScript === parts[0].file.isTypeScript)) continue;
    yield mixedLanguages(parts.map((part) => atPart(part, part.file.isTypeScript ? "TypeScript" : "JavaScript")));
  }
  yield* checkModuleFormat(linked);

  yield* checkAgreement(
    files,
    (file) => file.directives.filter(({ value }) => EXCLUSIVE_DIRECTIVES.has(value)),
    (value) => `"${value}"`,
  );
  yield* checkAgreement(
    files,
    (file) => file.shebang,
    (value) => `\`#!${value}\``,
  );
  for (const name of new Set(files.flatMap((file) => [...file.pragmas.keys()]))) {
    yield* checkAgreement(
      files,
      (file) => file.pragmas.get(name),
      (value) => `\`@${name} ${value}\``,
    );
  }

  for (const file of files) {
    const isInOtherFolder = path.dirname(file.path) !== path.dirname(home.path);
    // The import becomes the variable itself, which would let the assignment through.
    for (const { kind, references } of file.top.bindings.values()) {
      const write = kind === "import" && references.find(({ role }) => role === "write");
      if (write) yield syntaxError(place(file, write), `\`${write.name}\` is an import, and cannot be assigned to.`);
    }
    for (const anchor of file.anchors) {
      if (anchor.kind === "specifier" && anchor.isAwaitedAtLoad && definitions.fileMeantBy(anchor.specifier, file)) {
        yield cannotMove(place(file, anchor), "Waiting for a file of the same group to load", path.basename(home.path));
      }
      if (anchor.kind !== "immovable") continue;
      const breaks = anchor.breaksWhen === "merged" || (anchor.breaksWhen === "in-other-folder" && isInOtherFolder);
      if (breaks) yield cannotMove(place(file, anchor), anchor.what, path.basename(home.path));
    }
  }
}

function* checkModuleFormat({ files, format }: LinkedGroup): Generator<Diagnostic> {
  if (format === "module") return;
  const moduleSyntax = files.flatMap((file): Place[] => {
    // TypeScript compiles `import` in a `.cts` file to `require`, and types are erased.
    const exported = file.exports.find(({ isTypeOnly, binding }) => !isTypeOnly && binding?.kind !== "type");
    const request = file.requests.find(
      ({ kind, isTypeOnly }) => !isTypeOnly && (kind === "re-export" || (kind === "import" && !file.isTypeScript)),
    );
    const span = exported?.span ?? request?.statement;
    return span ? [place(file, span, "ES module")] : [];
  });
  const commonJs = files.flatMap((file) =>
    commonJsExportIn(file) ? [place(file, commonJsExportIn(file)!, "CommonJS")] : [],
  );
  if (moduleSyntax.length > 0) yield mixedModules([...moduleSyntax, ...commonJs]);
}

function* checkAgreement(
  files: FileSummary[],
  statedBy: (file: FileSummary) => Directive[] | Directive | undefined,
  quote: (value: string) => string,
): Generator<Diagnostic> {
  const stated = files.flatMap((file) => [statedBy(file) ?? []].flat().map((directive) => ({ file, directive })));
  const [first, second] = groupBy(stated, ({ directive }) => directive.value.trim()).keys();
  if (second === undefined) return;
  yield directiveMismatch(
    stated.map(({ file, directive }) => place(file, directive)),
    quote(first!),
    quote(second),
  );
}
