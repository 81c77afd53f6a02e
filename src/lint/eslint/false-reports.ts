// A rule sees one part as a whole type, and a hook as an ordinary method. This is where that makes it wrong.
import type { Linter, Rule } from "eslint";
import { walk, type HostNode } from "../standard-text/host-tree";
import { closest, enclosingMember, enclosingType, isClassMember, type LintedFile } from "./linted-file";
import { othersDeclare, othersRead, othersWrite, type OtherParts } from "./linted-group";

/** Whether a report that starts at `node` is false. */
type Suppression = (node: HostNode, file: LintedFile) => boolean;

const inPart: Suppression = (node, file) => file.isPart(enclosingType(node));

const isMemberOfInterfacePart: Suppression = (node, file) =>
  (node.parent?.type === "TSMethodSignature" ? node.parent : node).parent?.type === "TSInterfaceBody" &&
  inPart(node, file);

const inHook: Suppression = (node, file) => file.hasTag(enclosingMember(node), "partial");

const inHookDeclaration: Suppression = (node, file) => file.declaresHook(enclosingMember(node));

const inReplacement: Suppression = (node, file) => file.hasTag(enclosingMember(node), "replace");

const isNameOfPart: Suppression = (node, file) => file.isPart(node.parent) && node.parent!.id === node;

/** A report on a member of a part is false if the other parts pass the test, or cannot be known. */
function inOtherParts(test: (others: OtherParts) => boolean): Suppression {
  return (node, file) => {
    const owner = closest(node, (outer) => isClassMember(outer) || outer.type === "Property");
    if (owner?.type === "Property" || !inPart(node, file)) return false;
    const others = file.group.otherPartsAt(node.range[0]);
    return !others || test(others);
  };
}

const namesPart: Suppression = (node, file) => {
  const definitions = file.variableOf(node)?.defs ?? [];
  const others = definitions.filter((definition) => !file.isPart(definition.node as HostNode));
  return others.length < definitions.length && others.every(({ type }) => type === "ImportBinding");
};

const namesUsedPart: Suppression = (node, file) => namesPart(node, file) && file.group.mayUseType(node.name!);

const testsForHook: Suppression = (node, file) => file.group.mayLackHookAt(node.range[0]);

const namesReplacement: Suppression = (node, file) => file.group.namesReplacementAt(node.range[0]);

const isDefinedByMerging: Suppression = (node, file) => file.group.isDefinedByMergingAt(node.range[0]);

const isMergedNamespace: Suppression = (node, file) => file.group.isInMergedNamespaceAt(node.range[0]);

/** A file imports a namespace that it adds to in order to pick among several. */
const namesMergedNamespace: Suppression = (node, file) =>
  node.parent?.type === "TSModuleDeclaration" && isMergedNamespace(node, file);

/** Matches a type parameter of a part. Every part must repeat the type parameters, whether it uses them or not. */
const isTypeParameterOfPart: Suppression = ({ parent }, file) =>
  parent?.type === "TSTypeParameter" && file.isPart(parent.parent!.parent);

const isOriginal: Suppression = (node, file) =>
  node.name === "original" &&
  closest(node, (member) => isClassMember(member) && file.hasTag(member, "replace")) !== undefined;

/** Finds where `original(…)` ends in a constructor that replaces another. There it makes the call of `super(…)`. */
function originalCallEnd(node: HostNode, file: LintedFile): number {
  const member = enclosingMember(node);
  let end = Infinity;
  if (!member || !file.hasTag(member, "replace")) return end;
  walk(member, ({ type, callee, range }) => {
    if (type === "CallExpression" && (callee as HostNode).name === "original") end = Math.min(end, range[1]);
  });
  return end;
}

/** A derived class's fields are said to be unreachable if its constructor never calls `super(…)`. */
const isInitializedByOriginal: Suppression = (node, file) => {
  const field = enclosingMember(node);
  if (field?.type !== "PropertyDefinition" || field.range[0] !== node.range[0]) return false;
  const constructor = (field.parent!.body as HostNode[]).findLast(({ kind }) => kind === "constructor");
  return constructor !== undefined && originalCallEnd(constructor, file) < Infinity;
};

/** Whether the members that share this one's name leave just one, once hooks and tags are applied. */
const mergesWithNamesakes: Suppression = (node, file) => {
  const member = enclosingMember(node)!;
  const nameOf = ({ key, computed }: HostNode): unknown => (computed ? undefined : key?.name) ?? key?.value;
  const arePair = (other: HostNode): boolean => [member.kind, other.kind].sort().join() === "get,set";
  const rivals = (member.parent!.body as HostNode[])
    .filter((other) => nameOf(other) === nameOf(member) && other.static === member.static && !arePair(other))
    .filter((other) => !file.hasTag(other, "replace") && !file.hasTag(other, "fallback"));
  const isOneHook =
    rivals.every((other) => file.hasTag(other, "partial")) &&
    rivals.filter((other) => !file.declaresHook(other)).length <= 1;
  return inPart(member, file) && (rivals.length <= 1 || isOneHook);
};

/** The suppressions of each rule. A rule of typescript-eslint shares the entry of the core rule that it extends. */
const SUPPRESSIONS: Record<string, Suppression[]> = {
  "no-redeclare": [namesPart, namesReplacement, namesMergedNamespace],
  "no-unused-vars": [namesUsedPart, namesReplacement, isTypeParameterOfPart, inHookDeclaration],
  "no-undef": [isOriginal, isDefinedByMerging],
  // The generator chose it, and a part has to follow.
  "no-namespace": [isMergedNamespace],
  "no-dupe-class-members": [mergesWithNamesakes],
  "constructor-super": [
    inHookDeclaration,
    (node, file) => node.type !== "Super" && originalCallEnd(node, file) < Infinity,
  ],
  // The type checker is shown no `super` in a constructor that is replaced.
  "no-unsafe-call": [(node, file) => node.type === "Super" && inPart(node, file)],
  "no-unreachable": [isInitializedByOriginal],
  "no-this-before-super": [(node, file) => originalCallEnd(node, file) <= node.range[0]],

  "class-methods-use-this": [inHook],
  "getter-return": [inHookDeclaration],
  "no-unnecessary-condition": [testsForHook],
  "no-empty-function": [inHookDeclaration],
  "no-useless-constructor": [inHook, inReplacement],
  "adjacent-overload-signatures": [inHook, inReplacement],
  "class-literal-property-style": [inHook],
  // Its fix, `public`, would make an optional hook required.
  "explicit-member-accessibility": [inHook],

  // The fixes of these would turn a part into something that cannot be merged.
  "consistent-indexed-object-style": [(node, file) => file.isPart(node)],
  "consistent-type-definitions": [isNameOfPart],
  "method-signature-style": [isMemberOfInterfacePart],
  "prefer-function-type": [isMemberOfInterfacePart],

  // What these miss may be in another part.
  "accessor-pairs": [inOtherParts(othersDeclare)],
  "no-empty-interface": [isNameOfPart],
  "no-empty-object-type": [isNameOfPart],
  "no-extraneous-class": [inPart],
  "no-unnecessary-type-parameters": [isTypeParameterOfPart, (node, file) => file.isPart(node.parent?.parent)],
  "no-unused-private-class-members": [inOtherParts(othersRead)],
  "prefer-readonly": [inOtherParts(othersWrite)],
};

export function withoutFalseReports(reports: Linter.LintMessage[], file: LintedFile): Linter.LintMessage[] {
  return reports.filter((report) => !isFalse(report, file)).map((report) => withSafeFix(report, file));
}

function isFalse({ ruleId, line, column }: Linter.LintMessage, file: LintedFile): boolean {
  const rule = ruleId?.replace("@typescript-eslint/", "") ?? "";
  if (!Object.hasOwn(SUPPRESSIONS, rule)) return false;
  const node = file.nodeAt(line, column);
  return node !== undefined && SUPPRESSIONS[rule]!.some((applies) => applies(node, file));
}

/** Takes away a fix that would lose a marker, as that of a rule which rebuilds a declaration from its nodes would. */
function withSafeFix(report: Linter.LintMessage, { marked }: LintedFile): Linter.LintMessage {
  const { fix, ...unfixed } = report;
  return fix && losesMarker(fix, marked) ? unfixed : report;
}

function losesMarker({ range: [from, to], text }: Rule.Fix, marked: LintedFile["marked"]): boolean {
  const count = (code: string): number =>
    code.match(/\bpartial\b|@(?:required|replace|fallback|sealed)\b/g)?.length ?? 0;
  if (count(text) >= count(marked.text.slice(from, to))) return false;
  const signs = Array.from(marked.markers.values()).flatMap(({ keyword, comments }) =>
    [keyword ?? [], comments].flat(),
  );
  return signs.some(({ start, end }) => start! < to && from < end!);
}
