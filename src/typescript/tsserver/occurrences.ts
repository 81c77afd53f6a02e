// References and renames. A member is looked for in the merged text, where every part sees it. Any other name
// belongs to its file's scope, which only the files' own texts still show.
import type * as ts from "typescript";
import { contains } from "../../diagnostics/diagnostic";
import { textOf } from "../../model/spans";
import { isInModuleStatement } from "../editor/context";
import type { Document } from "../editor/document";
import { distinct, fileNameOf, placeKey, spanOf, type FilePosition } from "../editor/places";
import { nodesAround } from "../editor/syntax";
import type { Services, Features } from "./services";

type Search<Item> = (service: ts.LanguageService, fileName: string, position: number) => readonly Item[] | undefined;
type Rename = { locations: ts.RenameLocation[] } | { refusal: string };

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

  /** If the name of a part stands here, those of all the parts of its type. */
  function partNamesAt({ fileName, textSpan }: ts.DocumentSpan): FilePosition[] {
    const document = documents.get(fileName);
    const part = document?.mapped?.file.parts.find(({ nameSpan }) => contains(nameSpan, textSpan.start));
    const parts = (part && document!.merged!.layout.linked.typeOf.get(part)?.parts) ?? [];
    return parts
      .filter(({ file }) => mapping.isReachable(file))
      .map(({ file, nameSpan }) => ({ fileName: fileNameOf(file), position: nameSpan.start }));
  }

  /** To a file's own text each part is a type of its own, so the search starts again from each. */
  function searchOwn<Item>(
    start: FilePosition,
    search: Search<Item>,
    spansOf: (item: Item) => readonly ts.DocumentSpan[],
  ): Item[] {
    const starts = new Map([[`${start.fileName}@${start.position}`, start]]);
    const found: Item[] = [];
    for (const { fileName, position } of starts.values()) {
      const items = search(own, fileName, position) ?? [];
      found.push(...items);
      for (const name of items.flatMap(spansOf).flatMap(partNamesAt))
        starts.set(`${name.fileName}@${name.position}`, name);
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
    if (!shown || isInModuleStatement(context, start.fileName, start.position)) return { items, counts: false };
    const touchesPart = [shown, ...items.flatMap(spansOf)].some(({ fileName }) => documents.get(fileName));
    return { items, counts: !touchesPart || isMember(shown) };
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

  const wordsIn = (file: string): string[] => documents.draftOf(file)?.written.match(/#?[\p{ID_Continue}$]+/gu) ?? [];

  function rename(start: FilePosition, name: string, search: Search<ts.RenameLocation>): Rename {
    const { items, counts } = searchMerged(start, search, (location) => [location]);
    const origins = items.flatMap(({ fileName, textSpan }) => mapping.originsOf(fileName, textSpan) ?? []);
    if (origins.some(({ file }) => !mapping.isReachable(file)))
      return { refusal: `A template writes \`${name}\` too. Change the model or the template.` };
    // A part that is shown on its own cannot tell the uses of the other parts' members.
    const isShared = origins.some(
      ({ file, start }) => counts || file.parts.some((part) => contains(part.nameSpan, start)),
    );
    const isInDoubt = ({ path, merged, isExcluded }: Document): boolean =>
      !merged && (isShared || !isExcluded || fileNameOf({ path }) === start.fileName) && wordsIn(path).includes(name);
    const inDoubt = documents.all.filter(isInDoubt);
    const unknown = inDoubt.find(({ path }) => documents.draftOf(path)?.isBroken) ?? inDoubt[0];
    if (unknown)
      return {
        refusal: `\`${name}\` may be used in ${fileNameOf(unknown)}, which is not merged with the other parts.`,
      };

    if (!counts) {
      const found = searchOwn(start, search, (location) => [location]);
      // A part that imports its own type is reached from both ends, and `Old as New` would part the two.
      const plainFirst = found.toSorted((a, b) => Number(hasAffix(a)) - Number(hasAffix(b)));
      return { locations: distinct(plainFirst, placeKey) };
    }

    const locations: ts.RenameLocation[] = [];
    for (const item of items) {
      const found = mapping.originsOf(item.fileName, item.textSpan);
      if (!found) locations.push(item);
      for (const origin of found?.filter(({ segment }) => segment.kind !== "synthesized" || !segment.isSilent) ?? []) {
        if (textOf(origin.file, origin) !== name) return { refusal: `\`${name}\` cannot be renamed safely from here.` };
        const [written] = mapping.toWritten(item).filter(({ textSpan }) => textSpan.start === origin.start);
        // The merged text spells out `{ name }` where the variable has been renamed.
        const isSpelledOut = !origin.isExact && documents.get(item.fileName)!.shown[spanOf(item.textSpan).end] === ":";
        locations.push({
          ...written!,
          fileName: fileNameOf(origin.file),
          ...(isSpelledOut && { suffixText: `: ${name}` }),
        });
      }
    }
    return { locations: distinct(locations, placeKey) };
  }

  function renameInfo(fileName: string, position: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const shown = mapping.toShown(fileName, position);
    const isOwn =
      documents.get(fileName) && (!shown || isInModuleStatement(context, fileName, position) || !isMember(shown));
    if (!shown || isOwn) return own.getRenameInfo(fileName, position, preferences);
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
    return documents.draftOf(fileName)?.written.slice(start, end) ?? displayName;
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

function hasAffix({ prefixText, suffixText }: ts.RenameLocation): boolean {
  return Boolean(prefixText ?? suffixText);
}
