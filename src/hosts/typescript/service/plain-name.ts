// Listing the names in scope is the costliest kind of completion, and should not be done by both services.
import type * as ts from "typescript";
import { RESERVED_PREFIX } from "../../../emit/text/text";
import type { Context } from "./context";
import type { FilePosition } from "./mapping";
import { nodesAround } from "./typescript";

export const THIS_MEMBER_SOURCE = "ThisProperty/";

interface Internals {
  tryGetThisTypeAt?(node: ts.Node, includesGlobalThis: boolean): ts.Type | undefined;
}

/**
 * Where an expression is being typed and no literal is expected, all that the merged text can add to the names in
 * scope is the members of `this`, and these are returned. Nothing anywhere else.
 */
export function membersForPlainName(
  { typescript, merged }: Context,
  { fileName, position }: FilePosition,
): ts.CompletionEntry[] | undefined {
  const program = merged.getProgram()!;
  const tree = program.getSourceFile(fileName);
  const [name] = tree ? nodesAround(tree, position - 1) : [];
  if (!name || !typescript.isIdentifier(name) || name.getStart() >= position) return undefined;
  const { parent } = name;
  const isOperand =
    typescript.isExpressionStatement(parent) ||
    typescript.isReturnStatement(parent) ||
    typescript.isCallOrNewExpression(parent) ||
    (typescript.isVariableDeclaration(parent) && parent.initializer === name);
  const checker: ts.TypeChecker & Internals = program.getTypeChecker();
  if (!isOperand || !checker.tryGetThisTypeAt) return undefined;
  const expected = checker.getContextualType(name);
  const bound = expected?.getConstraint() ?? expected;
  if ((bound?.isUnion() ? bound.types : [bound]).some((type) => type?.isLiteral())) return undefined;

  const { memberFunctionElement, memberVariableElement } = typescript.ScriptElementKind;
  return (checker.tryGetThisTypeAt(name, false)?.getApparentProperties() ?? [])
    .filter(
      (member) =>
        /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(member.name) && !member.name.startsWith(RESERVED_PREFIX),
    )
    .map((member) => ({
      name: member.name,
      kind: member.flags & typescript.SymbolFlags.Method ? memberFunctionElement : memberVariableElement,
      kindModifiers: "",
      // That of TypeScript's own suggestions of members.
      sortText: "14",
      source: THIS_MEMBER_SOURCE,
      insertText: `this.${member.name}`,
    }));
}
