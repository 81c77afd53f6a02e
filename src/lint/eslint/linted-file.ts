import type { Rule, Scope, SourceCode } from "eslint";
import type { Tag } from "../../syntax/tags";
import { anchorOf, functionOf, type HostNode } from "../standard-text/host-tree";
import type { MarkedFile } from "../standard-text/marked-file";
import type { LintedGroup } from "./linted-group";

const TYPE = /^(?:ClassDeclaration|ClassExpression|TSInterfaceDeclaration|TSEnumDeclaration)$/;

/** Answers questions about markers for the nodes of ESLint's tree. */
export class LintedFile {
  readonly #tags: Map<number | undefined, Set<Tag>>;
  readonly #parts: Set<number | undefined>;

  constructor(
    readonly marked: MarkedFile,
    readonly sourceCode: SourceCode,
    readonly group: LintedGroup,
  ) {
    this.#tags = new Map(Array.from(marked.markers, ([node, { tags }]) => [anchorOf(node), tags]));
    this.#parts = new Set(marked.parts.map(anchorOf));
  }

  /** The innermost node at a report's place. */
  nodeAt(line: number, column: number): HostNode | undefined {
    const start = this.sourceCode.getIndexFromLoc({ line, column: column - 1 });
    return (this.sourceCode.getNodeByRangeIndex(start) ?? undefined) as HostNode | undefined;
  }

  isPart(node: HostNode | undefined): boolean {
    return node !== undefined && TYPE.test(node.type) && this.#parts.has(anchorOf(node));
  }

  hasTag(member: HostNode | undefined, tag: Tag): boolean {
    return member !== undefined && (this.#tags.get(anchorOf(member))?.has(tag) ?? false);
  }

  /** Whether a member may be a hook's declaration. For one with an empty body, only the other parts could tell. */
  declaresHook(member: HostNode | undefined): boolean {
    if (!this.hasTag(member, "partial") || !member!.type.endsWith("MethodDefinition")) return false;
    const body = functionOf(member!).body as HostNode | null;
    return !body || (body.body as HostNode[]).length === 0;
  }

  /** The variable that an identifier declares. A class's name is taken from the scope around the class. */
  variableOf(identifier: HostNode): Scope.Variable | undefined {
    if (!identifier.parent) return undefined;
    const variables = this.sourceCode.getDeclaredVariables(identifier.parent as unknown as Rule.Node);
    return variables.find((variable) => variable.identifiers.some((node) => (node as object) === identifier));
  }
}

export function closest(node: HostNode | undefined, test: (node: HostNode) => boolean): HostNode | undefined {
  while (node && !test(node)) node = node.parent;
  return node ?? undefined;
}

export function enclosingType(node: HostNode): HostNode | undefined {
  return closest(node, ({ type }) => TYPE.test(type));
}

export function enclosingMember(node: HostNode): HostNode | undefined {
  return closest(node, isClassMember);
}

export function isClassMember(node: HostNode): boolean {
  return node.parent?.type === "ClassBody";
}
