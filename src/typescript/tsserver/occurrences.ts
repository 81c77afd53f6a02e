// References and renames, from whichever service the shared rules say is right about a name.
import type * as ts from "typescript";
import { placeToAsk } from "../editor/context";
import {
  joinRenames,
  mayNameNamespaceExport,
  refusalToRename,
  renameInParts,
  SearchStarts,
  whoAnswers,
  type Rename,
} from "../editor/occurrences";
import { distinct, placeKey, spanOf, type FilePosition } from "../editor/places";
import { nodesAround } from "../editor/syntax";
import type { Services, Features } from "./services";

type Search<Item> = (service: ts.LanguageService, fileName: string, position: number) => readonly Item[] | undefined;

export function occurrences(context: Services): Features {
  const { typescript, documents, mapping, merged, own } = context;

  function isMember({ fileName, position }: FilePosition): boolean {
    const program = merged.getProgram()!;
    const tree = program.getSourceFile(fileName);
    const isWord = (node?: ts.Node): boolean =>
      node !== undefined && typescript.isToken(node) && node.getStart() <= position;
    const node = tree && [position, position - 1].map((at) => nodesAround(tree, at)[0]).find(isWord);
    if (!node || node.kind === typescript.SyntaxKind.ThisKeyword) return true;
    const symbol = program.getTypeChecker().getSymbolAtLocation(node);
    const { ClassMember, EnumMember, TypeParameter } = typescript.SymbolFlags;
    if (!symbol) return true;
    if (typescript.isShorthandPropertyAssignment(node.parent)) return false;
    const isProperty = symbol.declarations?.some((each) =>
      typescript.isParameterPropertyDeclaration(each, each.parent),
    );
    return Boolean(isProperty || symbol.flags & (ClassMember | EnumMember | TypeParameter));
  }

  function searchOwn<Item>(
    start: FilePosition,
    search: Search<Item>,
    spansOf: (item: Item) => readonly ts.DocumentSpan[],
  ): Item[] {
    const starts = new SearchStarts(context, start);
    const found: Item[] = [];
    for (const { fileName, position } of starts) {
      const items = search(own, fileName, position) ?? [];
      found.push(...items);
      starts.follow(items.flatMap(spansOf));
    }
    return found;
  }

  /** The answer of the merged text, and whether it is the one that counts. */
  function searchMerged<Item>(
    start: FilePosition,
    search: Search<Item>,
    spansOf: (item: Item) => readonly ts.DocumentSpan[],
  ): { items: readonly Item[]; counts: boolean } {
    const shown = mapping.toShown(start.fileName, start.position);
    const items = (shown && search(merged, shown.fileName, shown.position)) ?? [];
    const answerer = whoAnswers(context, start, items.flatMap(spansOf));
    return { items, counts: answerer === "merged" || (answerer === "merged-if-member" && isMember(shown!)) };
  }

  function findReferences(fileName: string, position: number): ts.ReferencedSymbol[] | undefined {
    const search: Search<ts.ReferencedSymbol> = (service, ...at) => service.findReferences(...at);
    const spansOf = (symbol: ts.ReferencedSymbol): ts.DocumentSpan[] => symbol.references;
    const { items, counts } = searchMerged({ fileName, position }, search, spansOf);
    const symbols = !counts
      ? searchOwn({ fileName, position }, search, spansOf)
      : items.flatMap((symbol) => {
          const references = symbol.references.flatMap((reference) => mapping.toWritten(reference));
          const [place = references[0]] = mapping.toWritten(symbol.definition);
          if (!place) return [];
          const { fileName, textSpan, contextSpan } = place;
          return [
            { definition: mapping.restoreAll({ ...symbol.definition, fileName, textSpan, contextSpan }), references },
          ];
        });
    const kept = new Set(distinct(symbols.flatMap(spansOf), placeKey));
    const result = symbols
      .map((symbol) => ({ ...symbol, references: symbol.references.filter((reference) => kept.has(reference)) }))
      .filter(({ references }) => references.length > 0);
    return result.length > 0 ? result : undefined;
  }

  function rename(start: FilePosition, name: string, search: Search<ts.RenameLocation>): Rename {
    const spansOf = (location: ts.RenameLocation): ts.DocumentSpan[] => [location];
    const { items, counts } = searchMerged(start, search, spansOf);
    const refusal = refusalToRename(context, start, name, items, counts);
    if (refusal) return { refusal };
    return counts ? renameInParts(context, name, items) : joinRenames(searchOwn(start, search, spansOf));
  }

  function renameInfo(fileName: string, position: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const shown = placeToAsk(context, fileName, position);
    const isShared = (at: FilePosition): boolean =>
      mayNameNamespaceExport(context, { fileName, position }) || isMember(at);
    if (!shown || (documents.get(fileName) && !isShared(shown)))
      return own.getRenameInfo(fileName, position, preferences);
    const info = merged.getRenameInfo(shown.fileName, shown.position, preferences);
    if (!info.canRename) return info;
    const triggerSpan = mapping.spanIn(fileName, shown.fileName, info.triggerSpan);
    if (!triggerSpan) return { canRename: false, localizedErrorMessage: "This cannot be renamed." };
    const [displayName, fullDisplayName] = [info.displayName, info.fullDisplayName].map((name) =>
      mapping.restoreNames(name),
    );
    return { ...info, triggerSpan, displayName: displayName!, fullDisplayName: fullDisplayName! };
  }

  function nameAt(fileName: string, { triggerSpan, displayName }: ts.RenameInfoSuccess): string {
    const { start, end } = spanOf(triggerSpan);
    return documents.revisionOf(fileName)?.written.slice(start, end) ?? displayName;
  }

  return {
    findReferences,
    getReferencesAtPosition: (...at) => findReferences(...at)?.flatMap((symbol) => symbol.references),

    getRenameInfo(fileName, position, preferences = {}) {
      const info = renameInfo(fileName, position, preferences);
      if (!info.canRename || info.fileToRename) return info;
      const result = rename({ fileName, position }, nameAt(fileName, info), (service, ...at) =>
        service.findRenameLocations(...at, false, false, preferences),
      );
      return "refusal" in result ? { canRename: false, localizedErrorMessage: result.refusal } : info;
    },

    findRenameLocations(fileName, position, inStrings, inComments, preferences) {
      const search: Search<ts.RenameLocation> = (service, ...at) =>
        service.findRenameLocations(...at, inStrings, inComments, preferences as ts.UserPreferences);
      const info = renameInfo(fileName, position, typeof preferences === "object" ? preferences : {});
      const result = info.canRename ? rename({ fileName, position }, nameAt(fileName, info), search) : undefined;
      return result && "locations" in result ? result.locations : undefined;
    },
  };
}
