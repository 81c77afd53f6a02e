// A plan as plain data, for Babel's metadata and for the command line.
import type { Diagnostic, FileText, Span } from "../diagnostics/diagnostic";
import { lineAndColumn, lineStartsOf } from "../diagnostics/lines";
import { printWarning, type Warning } from "../diagnostics/print";
import { isFree, whyRequired } from "../link/hooks";
import type { Part } from "../model/summary";
import type { Layout } from "./layout";

/** Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface HookReport {
  name: string;
  kind: "method" | "get" | "set" | "constructor";
  static: boolean;
  required: boolean;
  implemented: boolean;
  declaration: Position;
  implementation?: Position;
}

export interface TypeReport {
  /** `Outer.Inner` for a nested class, and `depot.Crate` for one that an exported namespace exports. */
  name: string;
  kind: "class" | "interface" | "enum";
  /** In part order. */
  parts: Position[];
  hooks: HookReport[];
}

/** A top-level function or constant that is replaced. */
export interface ValueReport {
  name: string;
  /** The kind of the last replacement. */
  kind: "function" | "const";
  /** The one that is replaced, and then each replacement. */
  parts: Position[];
}

/** `metadata.partialClasses` in Babel's result. All paths are absolute. */
export interface Metadata {
  home: string;
  /** What the output depends on: a change to one of these files, or to the list of files in one of these folders. */
  files: string[];
  folders: string[];
  types: TypeReport[];
  values: ValueReport[];
  /** Those of the whole group, so each of its files has the same. */
  warnings: Warning[];
}

const reports = new WeakMap<Layout, Metadata>();

/** Describes a layout, with the warnings of the plan that it belongs to. */
export function reportOf(layout: Layout, warnings: Diagnostic[]): Metadata {
  const { home, group } = layout.linked;
  if (!reports.has(layout)) {
    const printed = warnings.map((warning) => printWarning(warning, group.view.files.settings));
    reports.set(layout, { home: home.path, ...group.reads, ...reportDeclarations(layout), warnings: printed });
  }
  return reports.get(layout)!;
}

function reportDeclarations({ linked }: Layout): Pick<Metadata, "types" | "values"> {
  const positionOf = (file: FileText, { start }: Span): Position => {
    const { line, column } = lineAndColumn(lineStartsOf(file), start);
    return { file: file.path, line, column: column + 1 };
  };

  const values = linked.values.map(({ name, versions }): ValueReport => ({
    name,
    kind: versions.at(-1)!.value.statement.valueForm === "function" ? "function" : "const",
    parts: versions.map(({ value }) => positionOf(value.file, value.nameSpan)),
  }));
  const shared = new Set(linked.group.types.flat());
  const namespaceOf = (part: Part): string | undefined =>
    part.owner ? namespaceOf(part.owner.part) : shared.has(part) ? part.statement!.enclosing?.qualifiedName : undefined;
  const types = linked.types.map(({ qualifiedName, kind, parts, hooks }): TypeReport => ({
    name: [namespaceOf(parts[0]) ?? [], qualifiedName].flat().join("."),
    kind,
    parts: parts.map((part) => positionOf(part.file, part.nameSpan)),
    hooks: hooks.map((hook) => {
      const [declaration] = hook.declarations;
      const implementation = hook.implementations.at(-1);
      return {
        name: hook.name,
        kind: declaration.kind as HookReport["kind"],
        static: hook.isStatic,
        required: whyRequired(hook) !== undefined,
        implemented: !isFree(hook),
        declaration: positionOf(declaration.part.file, declaration.key!),
        ...(implementation && { implementation: positionOf(implementation.part.file, implementation.key!) }),
      };
    }),
  }));
  return { types, values };
}
