// Typed rules keep the nodes of the file as it is written, so that their reports and fixes need no mapping. Only
// their questions about types are put to the merged program, about the node that stands for theirs there.
import type * as ts from "typescript";
import type { GroupText } from "../../emit/text/check/text";
import { fileNameOf } from "../../typescript/editor/places";
import { nodesAround } from "../../typescript/editor/syntax";
import { mergedProgramFor } from "./merged-program";

/** What typescript-eslint's parser gives its rules. */
export interface ParserServices {
  program?: ts.Program | null;
  esTreeNodeToTSNodeMap: { get(node: object): ts.Node };
  tsNodeToESTreeNodeMap: { get(node: ts.Node): object | undefined; has(node: ts.Node): boolean };
}

const SHORTCUTS = [
  "getContextualType",
  "getResolvedSignature",
  "getSymbolAtLocation",
  "getTypeAtLocation",
  "getTypeFromTypeNode",
] as const;

export function withMergedTypes(services: ParserServices, ast: object, path: string, text: string): ParserServices {
  const merged = mergedProgramFor(services.program!);
  const program = merged.update(services.program!, path, text);
  const written = services.esTreeNodeToTSNodeMap.get(ast) as ts.SourceFile;
  if (!program?.getSourceFile(written.fileName)) return services;

  const group = merged.documents.get(path)?.merged;
  const twins = group && new Twins(written, path, group, program);
  const checker = twins ? aboutTwins(program.getTypeChecker(), twins) : program.getTypeChecker();
  const nodeOf = (node: object): never => services.esTreeNodeToTSNodeMap.get(node) as never;
  const estreeNodeOf = (node: ts.Node): object | undefined =>
    services.tsNodeToESTreeNodeMap.get(twins?.written(node) ?? node);
  return {
    ...services,
    ...Object.fromEntries(SHORTCUTS.map((name) => [name, (node: object) => checker[name](nodeOf(node))])),
    ...{
      getTypeOfSymbolAtLocation: (symbol: ts.Symbol, node: object) =>
        checker.getTypeOfSymbolAtLocation(symbol, nodeOf(node)),
    },
    program: { ...program, getTypeChecker: () => checker },
    tsNodeToESTreeNodeMap: { get: estreeNodeOf, has: (node) => estreeNodeOf(node) !== undefined },
  };
}

function aboutTwins(checker: ts.TypeChecker, twins: Twins): ts.TypeChecker {
  const entries = Object.entries(checker).map(([name, member]: [string, unknown]) => [
    name,
    typeof member === "function"
      ? (...args: unknown[]): unknown => member(...args.map((each) => twins.shown(each)))
      : member,
  ]);
  return Object.fromEntries(entries) as ts.TypeChecker;
}

/** Pairs the nodes of a part with those of the merged text. */
class Twins {
  private readonly known = new Map<ts.Node, ts.Node | undefined>();

  constructor(
    private readonly tree: ts.SourceFile,
    private readonly path: string,
    private readonly group: GroupText,
    private readonly program: ts.Program,
  ) {}

  /**
   * Returns a node's twin in the merged text. Anything that is not a node of the part, or has no twin, stays as it is.
   */
  shown(value: unknown): unknown {
    const node = value as ts.Node | undefined;
    if (typeof node?.kind !== "number" || node.getSourceFile?.() !== this.tree) return value;
    if (node === this.tree) return this.program.getSourceFile(this.tree.fileName);
    return this.twinOf(node) ?? node;
  }

  written(node: ts.Node): ts.Node | undefined {
    const { home } = this.group;
    if (node.getSourceFile() !== this.program.getSourceFile(fileNameOf(home.file))) return undefined;
    const anchor = nameOf(node) ?? node;
    const origins = home.toSources({ start: anchor.getStart(), end: anchor.end });
    const origin = origins.find(({ file }) => file.path === this.path);
    return origin && nodesAround(this.tree, origin.start).find((each) => this.twinOf(each) === node);
  }

  private twinOf(node: ts.Node): ts.Node | undefined {
    if (!this.known.has(node)) this.known.set(node, this.search(node));
    return this.known.get(node);
  }

  /**
   * Finds a node's twin. A declaration may have been given other modifiers, so it is found by its name or by its end.
   */
  private search(node: ts.Node): ts.Node | undefined {
    const name = nameOf(node);
    const named = name && this.twinOf(name)?.parent;
    if (named?.kind === node.kind) return named;

    const start = node.getStart();
    const alike = [start, node.end - 1]
      .flatMap((position) => this.group.locate(this.path, position))
      .flatMap(({ text, position }) => {
        const tree = this.program.getSourceFile(fileNameOf(text.file));
        const around = tree ? nodesAround(tree, position).filter(({ kind }) => kind === node.kind) : [];
        return around.map((twin) => ({ twin, origins: text.toSources({ start: twin.getStart(), end: twin.end }) }));
      });
    const whose = (test: (origin: { start: number; end: number }) => boolean): ts.Node | undefined =>
      alike.find(({ origins }) => origins.some((origin) => origin.file.path === this.path && test(origin)))?.twin;
    return (
      whose((origin) => origin.start === start && origin.end === node.end) ??
      whose((origin) => origin.end === node.end) ??
      alike[0]?.twin
    );
  }
}

function nameOf(node: ts.Node): ts.Node | undefined {
  return (node as ts.NamedDeclaration).name;
}
