// References and renames, from whichever service the shared rules say is right about a name.
import type * as ts from "typescript";
import { placeToAsk } from "../editor/context";
import { mayNameNamespaceExport, whoAnswers } from "../editor/occurrences/answerer";
import { renameOf, type Occurrences, type Rename } from "../editor/occurrences/rename";
import { startsInMerged, startsInOwn, type SearchStarts } from "../editor/occurrences/search";
import { distinct, placeKey, fromTextSpan, type FilePosition } from "../editor/places";
import { nodesAround } from "../editor/syntax";
import type { Services, Features } from "./services";

type Search<Item> = (service: ts.LanguageService, fileName: string, position: number) => readonly Item[] | undefined;

export function occurrences(context: Services): Features {
  const { typescript, documents, mapping, merged, own } = context;

  function namesMember({ fileName, position }: FilePosition): boolean {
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

  function find<Item>(
    start: FilePosition,
    search: Search<Item>,
    spansOf: (item: Item) => readonly ts.DocumentSpan[],
  ): Occurrences<Item> {
    const searchAll = (service: ts.LanguageService, starts: SearchStarts): Item[] => {
      const found: Item[] = [];
      for (const { fileName, position } of starts) {
        const items = search(service, fileName, position) ?? [];
        found.push(...items);
        starts.follow(items.flatMap(spansOf));
      }
      return found;
    };
    const inMerged = searchAll(merged, startsInMerged(context, start));
    const answerer = whoAnswers(context, start, inMerged.flatMap(spansOf));
    const shown = mapping.toShown(start.fileName, start.position);
    if (answerer === "merged" || (answerer === "merged-if-member" && namesMember(shown!))) return { inMerged };
    return { inMerged, inOwn: searchAll(own, startsInOwn(context, start)) };
  }

  function toWritten(symbol: ts.ReferencedSymbol): ts.ReferencedSymbol[] {
    const references = symbol.references.flatMap((reference) => mapping.toWritten(reference));
    const [place = references[0]] = mapping.toWritten(symbol.definition);
    if (!place) return [];
    const { fileName, textSpan, contextSpan } = place;
    return [{ definition: mapping.restoreAll({ ...symbol.definition, fileName, textSpan, contextSpan }), references }];
  }

  function findReferences(fileName: string, position: number): ts.ReferencedSymbol[] | undefined {
    const spansOf = (symbol: ts.ReferencedSymbol): ts.DocumentSpan[] => symbol.references;
    const { inMerged, inOwn } = find(
      { fileName, position },
      (service, ...at) => service.findReferences(...at),
      spansOf,
    );
    const symbols = inOwn ?? inMerged.flatMap(toWritten);
    const kept = new Set(distinct(symbols.flatMap(spansOf), placeKey));
    const result = symbols
      .map((symbol) => ({ ...symbol, references: symbol.references.filter((reference) => kept.has(reference)) }))
      .filter(({ references }) => references.length > 0);
    return result.length > 0 ? result : undefined;
  }

  /** Works out a rename. It starts from the name, since the cursor may be on a modifier before it. */
  function rename(
    fileName: string,
    { triggerSpan, displayName }: ts.RenameInfoSuccess,
    search: Search<ts.RenameLocation>,
  ): Rename {
    const { start: position, end } = fromTextSpan(triggerSpan);
    const name = documents.revisionOf(fileName)?.written.slice(position, end) ?? displayName;
    const start = { fileName, position };
    return renameOf(
      context,
      start,
      name,
      find(start, search, (location) => [location]),
    );
  }

  function renameInfo(fileName: string, position: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const shown = placeToAsk(context, fileName, position);
    const isShared = (at: FilePosition): boolean =>
      mayNameNamespaceExport(context, { fileName, position }) || namesMember(at);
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

  return {
    findReferences,
    getReferencesAtPosition: (...at) => findReferences(...at)?.flatMap((symbol) => symbol.references),

    getRenameInfo(fileName, position, preferences = {}) {
      const info = renameInfo(fileName, position, preferences);
      if (!info.canRename || info.fileToRename) return info;
      const result = rename(fileName, info, (service, ...at) =>
        service.findRenameLocations(...at, false, false, preferences),
      );
      return "refusal" in result ? { canRename: false, localizedErrorMessage: result.refusal } : info;
    },

    findRenameLocations(fileName, position, inStrings, inComments, preferences) {
      const search: Search<ts.RenameLocation> = (service, ...at) =>
        service.findRenameLocations(...at, inStrings, inComments, preferences as ts.UserPreferences);
      const info = renameInfo(fileName, position, typeof preferences === "object" ? preferences : {});
      const result = info.canRename ? rename(fileName, info, search) : undefined;
      return result && "locations" in result ? result.locations : undefined;
    },
  };
}
