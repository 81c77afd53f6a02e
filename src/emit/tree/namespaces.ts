// Finds the statements inside the blocks of a merged namespace, and builds the one block that takes their place.
import type { types as t } from "@babel/core";
import type { NamespaceBlock, Statement } from "../../model/summary";
import { namespaceBody } from "../../syntax/babel";
import { declarationOf } from "../../syntax/nodes";
import { settleComments } from "./comments";

/** Gives the node of a statement, or `null` if an edit has removed it. */
export type NodeOf = (statement: Statement) => t.Node | null;

/** Extends `topLevel` to the statements of namespace blocks. The `b` of `namespace a.b {}` has the node of the whole. */
export function withNamespaceStatements(topLevel: NodeOf): NodeOf {
  const bodies = new Map<NamespaceBlock, Map<number, t.Node>>();

  /**
   * Finds the nodes of a block's statements. It counts from the end, since a removed statement leaves no gap in the
   * list.
   */
  function statementsOf(block: NamespaceBlock): Map<number, t.Node> {
    if (!bodies.has(block)) {
      const { body, end } = namespaceBody(declarationOf(nodeOf(block.statement)!) as t.TSModuleDeclaration);
      settleComments(body);
      bodies.set(block, new Map(body.map((node) => [end! - node.end!, node])));
    }
    return bodies.get(block)!;
  }

  function nodeOf(statement: Statement): t.Node | null {
    const block = statement.enclosing;
    if (!block) return topLevel(statement);
    return block.isImplied ? nodeOf(block.statement) : (statementsOf(block).get(block.end - statement.end) ?? null);
  }

  return nodeOf;
}

export function namespaceNode(name: string, body: t.Statement[]): t.TSModuleDeclaration {
  return {
    type: "TSModuleDeclaration",
    kind: "namespace",
    id: { type: "Identifier", name },
    body: { type: "TSModuleBlock", body },
  };
}
