// Finds the code that would mean something else in another file: relative specifiers, `__dirname` and their like.
import type { types as t } from "@babel/core";
import { dynamicImportSource } from "../syntax/babel";
import { isMember, isWrapper, keyName, spanOf, stringValue, unwrap } from "../syntax/nodes";
import type { Collector } from "./collector";
import { isGlobal } from "./globals";
import type { Anchor, Binding, Reference } from "./summary";

const SPECIFIER_TAKERS = new Set(["require.resolve", "require.context", "module.require", "import.meta.resolve"]);

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function noteSpecifier(argument: t.Node, collector: Collector): void {
  const anchor = specifierAnchor(argument);
  if (anchor) collector.file.anchors.push(anchor);
}

function specifierAnchor(argument: t.Node, requireCall?: t.Node): Anchor | undefined {
  const node = unwrap(argument);
  const specifier = stringValue(node);
  if (specifier !== undefined) {
    if (!isRelative(specifier)) return undefined;
    return {
      start: node.start!,
      end: node.end!,
      kind: "specifier",
      specifier,
      requireCall: requireCall && spanOf(requireCall),
    };
  }
  // Bundlers read the literal start to decide which files to include, so it has to stay a literal.
  const start = literalStart(node);
  if (!start || /^\.{0,2}$/.test(start.text)) return { ...spanOf(argument), kind: "computed-specifier" };
  return isRelative(start.text)
    ? { ...spanOf(start.node), kind: "specifier-prefix", specifier: start.text }
    : undefined;
}

function literalStart(node: t.Node): { node: t.Node; text: string } | undefined {
  if (node.type === "StringLiteral") return { node, text: node.value };
  if (node.type === "TemplateLiteral") return { node, text: node.quasis[0]!.value.cooked ?? "" };
  return node.type === "BinaryExpression" && node.operator === "+" ? literalStart(node.left) : undefined;
}

/** Spells out an expression such as `require.resolve`. Returns undefined for anything longer than a few plain names. */
export function dottedName(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === "Identifier") return node.name;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (!isMember(node) || (isMember(node.object) && isMember(node.object.object))) return undefined;
  const object = dottedName(node.object);
  return object && `${object}.${keyName(node.property, node.computed)}`;
}

/** Adds the anchor if the name turns out to be the global one. */
function noteIfGlobal(reference: Reference | undefined, anchor: Anchor | undefined, collector: Collector): void {
  collector.whenResolved(() => {
    if (anchor && (!reference || isGlobal(reference))) collector.file.anchors.push(anchor);
  });
}

export function noteCallAnchors(node: t.Node, collector: Collector): void {
  const source = dynamicImportSource(node);
  if (source) {
    const anchor = specifierAnchor(source);
    const isAwaitedAtLoad =
      collector.ancestors.some(({ type }) => type === "AwaitExpression") &&
      !collector.ancestors.some((each) => "params" in each);
    if (anchor) collector.file.anchors.push(anchor.kind === "specifier" ? { ...anchor, isAwaitedAtLoad } : anchor);
    return;
  }
  const callee = unwrap((node as t.CallExpression).callee);
  const [argument] = (node as t.CallExpression).arguments;
  const root = isMember(callee) ? unwrap(callee.object) : callee;
  const mayMatter =
    root.type === "MetaProperty" || (root.type === "Identifier" && /^(?:require|module)$/.test(root.name));
  if (!argument || !mayMatter) return;
  const name = dottedName(callee)!;
  if (name !== "require" && !SPECIFIER_TAKERS.has(name)) return;
  const reference = root.type === "Identifier" ? collector.referenceTo(root) : undefined;
  noteIfGlobal(reference, specifierAnchor(argument, name === "require" ? node : undefined), collector);
}

export function noteGlobalAnchors(reference: Reference, collector: Collector): void {
  const { name, start, end, call, member } = reference;
  if (name === "__dirname" || name === "__filename") {
    if (isTypeofOperand(collector)) return;
    noteIfGlobal(reference, { start, end, kind: name === "__dirname" ? "dirname" : "filename" }, collector);
  } else if (name === "eval" && call) {
    noteIfGlobal(
      reference,
      { start, end, kind: "immovable", what: "A direct `eval`", breaksWhen: "renamed" },
      collector,
    );
  } else if (name === "require" && !call && !member && !isTypeofOperand(collector)) {
    const what = "`require`, used as a value,";
    noteIfGlobal(reference, { start, end, kind: "immovable", what, breaksWhen: "in-other-folder" }, collector);
  }
}

/**
 * Notes a function that is used outside its block. Outside strict mode it leaks out, where another file's could
 * overwrite it.
 */
export function noteBlockFunction({ name, span }: Binding, collector: Collector): void {
  const { file } = collector;
  collector.whenResolved(() => {
    if (file.hasModuleSyntax || !(file.globals.has(name) || file.top.bindings.has(name))) return;
    file.anchors.push({
      ...span,
      kind: "immovable",
      what: "A function that is used outside its block",
      breaksWhen: "merged",
    });
  });
}

function isTypeofOperand({ ancestors }: Collector): boolean {
  const parent = ancestors.findLast((ancestor) => !isWrapper(ancestor))!;
  return parent.type === "UnaryExpression" && parent.operator === "typeof";
}

export function noteImportMeta(node: t.MetaProperty, collector: Collector): void {
  if (node.meta.name !== "import" || isTypeofOperand(collector)) return;
  const { anchors } = collector.file;
  const [grandparent, parent] = collector.ancestors.filter((each) => !isWrapper(each)).slice(-2) as [t.Node, t.Node];
  const property = isMember(parent) ? keyName(parent.property, parent.computed) : undefined;

  if (property === undefined || property.startsWith("glob") || property === "webpackContext") {
    const what = property ? `\`import.meta.${property}\`` : "`import.meta`, used as a value,";
    anchors.push({ ...spanOf(node), kind: "immovable", what, breaksWhen: "in-other-folder" });
  } else if (property === "dirname" || property === "filename" || property === "main") {
    anchors.push({ ...spanOf(parent), kind: property });
  } else if (property === "url") {
    anchors.push(assetAnchor(grandparent, parent) ?? { ...spanOf(parent), kind: "url" });
  }
}

/** Anchors the first argument of `new URL("./x", import.meta.url)`, since bundlers look for just that form. */
function assetAnchor(call: t.Node, base: t.Node): Anchor | undefined {
  if (call.type !== "NewExpression" || dottedName(call.callee) !== "URL") return undefined;
  const [target, second] = call.arguments.map(unwrap);
  if (!target || second !== base) return undefined;
  const specifier = stringValue(target);
  if (specifier === undefined) {
    const anchor = specifierAnchor(target);
    return anchor?.kind === "specifier-prefix" ? anchor : undefined;
  }
  const isPath = !/^(?:$|[/?#]|[a-z][a-z\d+.-]*:)/i.test(specifier);
  return isPath ? { ...spanOf(target), kind: "specifier", specifier } : undefined;
}
