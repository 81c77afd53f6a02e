// A part may be valid only together with the others, which a strict parser will not take on trust.
// It is shown words of the same length that it accepts, and its tree gets the real ones back.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { tokensIn } from "../../emit/text/tokens";
import { isValueDeclaration } from "../../syntax/markers";
import { declarationOf, forEachChild, keyName, spanOf } from "../../syntax/nodes";
import type { MarkedFile } from "./marked-file";

/** A word that is blanked, or shown as a name that nothing else has. */
export interface Mask extends Span {
  word: string;
}

/** Masks `abstract` and `override` where another part may hold what allows them, and a repeated `export default`. */
export function modifierMasks(file: MarkedFile): Mask[] {
  const masks: Mask[] = [];
  const hide = (word: string, from: number, to: number): void => {
    for (const { start, end, text } of tokensIn(file, { start: from, end: to }))
      if (text === word) masks.push({ start, end, word });
  };

  for (const part of classesOf(file)) {
    for (const member of part.body.body) {
      if (!("key" in member)) continue;
      const from = member.decorators?.at(-1)?.end ?? member.start!;
      const { abstract, override } = member as t.TSDeclareMethod;
      if (abstract && !(part as t.ClassDeclaration).abstract) hide("abstract", from, member.key.start!);
      if (override && !part.superClass) hide("override", from, member.key.start!);
    }
  }

  const [first, ...later] = file.ast.program.body.filter((node) => node.type === "ExportDefaultDeclaration");
  for (const { start, declaration } of later) {
    const name = nameOf(declaration);
    if (name && name === nameOf(first!.declaration) && file.parts.includes(declaration)) {
      hide("default", start!, (declaration as t.ClassDeclaration).id!.start!);
    }
  }
  return masks;
}

/** Private names and `super()` that rest on another part, and names that parts and hooks declare again. */
export function nameMasks(file: MarkedFile): Mask[] {
  const unresolved = file.deferredErrors.filter((error) => error.reasonCode === "InvalidPrivateFieldResolution");
  const classes = classesOf(file);
  const nodes = new Set<t.Node>(repeatedNames(file));

  const visit = (node: t.Node, part: t.Class | undefined, inPart: boolean): void => {
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      part = classes.includes(node) ? node : undefined;
      inPart ||= part !== undefined;
    }
    if (part && node.type === "CallExpression" && node.callee.type === "Super") nodes.add(node.callee);
    if (inPart && node.type === "PrivateName" && unresolvedNames.has(node.id.name)) nodes.add(node);
    forEachChild(file.babel, node, (child) => visit(child, part, inPart));
  };
  const unresolvedNames = new Set(
    unresolved.map(({ pos }) => /^#?([\p{ID_Continue}$]*)/u.exec(file.text.slice(pos))![1]),
  );
  visit(file.ast.program, undefined, false);

  for (const part of classes) for (const key of repeatedKeys(file, part)) nodes.add(key);
  return Array.from(nodes, (node) => ({ ...spanOf(node), word: file.text.slice(node.start!, node.end!) }));
}

function classesOf(file: MarkedFile): t.Class[] {
  return file.parts.filter((part) => part.type === "ClassDeclaration" || part.type === "ClassExpression");
}

function nameOf(node: t.Node): string | undefined {
  return node.type === "ClassDeclaration" ? node.id?.name : undefined;
}

/** The name of each part or replacement that an import or an earlier part in its block has declared. */
function repeatedNames(file: MarkedFile): t.Node[] {
  const parts = new Set(file.parts);
  const repeated: t.Node[] = [];
  const visit = (block: t.Node): void => {
    const imports = block.type === "Program" ? block.body.filter((node) => node.type === "ImportDeclaration") : [];
    const declared = new Set(imports.flatMap((node) => node.specifiers.map(({ local }) => local.name)));
    forEachChild(file.babel, block, (statement) => {
      const node = declarationOf(statement);
      if (node.type === "ClassDeclaration" && node.id && parts.has(node)) {
        if (declared.has(node.id.name)) repeated.push(node.id);
        declared.add(node.id.name);
      } else if (isValueDeclaration(node) && file.markers.has(node)) {
        const { id } = node.type === "VariableDeclaration" ? node.declarations[0]! : node;
        if (id?.type === "Identifier" && declared.has(id.name))
          repeated.push({ ...id, end: id.start! + id.name.length });
      }
      visit(node);
    });
  };
  visit(file.ast.program);
  return repeated;
}

/**
 * Lists the keys that a class repeats. A private name or a constructor may stand twice in one body if a marker says how
 * the two combine.
 */
function repeatedKeys(file: MarkedFile, part: t.Class): t.Node[] {
  const first = new Map<string | undefined, t.Node>();
  return part.body.body.flatMap((member) => {
    if (!("key" in member)) return [];
    const name = keyName(member.key, "computed" in member && member.computed);
    if (name !== "constructor" && !name?.startsWith("#")) return [];
    const earlier = first.get(name);
    if (!earlier) first.set(name, member);
    return earlier && (file.markers.has(member) || file.markers.has(earlier)) ? [member.key] : [];
  });
}

/** Applies the masks. Modifiers become blanks, and names become runs of ideographs that no two of them share. */
export function applyMasks(text: string, modifiers: Mask[], names: Mask[]): string {
  const characters = text.split("");
  for (const { start, end } of modifiers) characters.fill(" ", start, end);
  names.forEach(({ start, end }, index) => characters.fill(String.fromCharCode(0x3400 + (index % 0x19b0)), start, end));
  return characters.join("");
}
