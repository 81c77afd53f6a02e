// TypeScript's `namespace` blocks, whose exported types can be parts of a type in another file.
import type { Binding, FileSummary, NamespaceBlock, Part, Statement } from "./summary";

/** Returns the types that can join those of other files: the top-level ones, and the exports of exported namespaces. */
export function joinableTypesOf(file: FileSummary): Part[] {
  const blocks = file.namespaces.filter((block) => {
    const [root] = outermostStatementOf(block.statement).declares;
    return file.exports.some(({ binding }) => binding === root);
  });
  return [
    ...file.top.statements.flatMap(({ part }) => part ?? []),
    ...blocks.flatMap(({ statements }) => statements.flatMap(({ part }) => (part && isExportedType(part) ? part : []))),
  ];
}

/** Whether a block exports a type. As at the top level, it is enough that one of its parts there says `export`. */
function isExportedType({ binding }: Part): boolean {
  return binding!.statements.some(({ part, exportForm }) => part && exportForm);
}

/** The name with those of the namespaces around it, as in `depot.v1.Crate`. */
export function qualifiedNameOf({ name, statement }: Part): string {
  return statement?.enclosing ? `${statement.enclosing.qualifiedName}.${name}` : name;
}

/** The top-level statement that holds a statement of a namespace. */
export function outermostStatementOf(statement: Statement): Statement {
  return statement.enclosing ? outermostStatementOf(statement.enclosing.statement) : statement;
}

export function isExportedFromBlock({ statements }: Binding): boolean {
  return statements.some(({ exportForm }) => exportForm);
}

export function fileOfBlock({ statement }: NamespaceBlock): FileSummary {
  return statement.file;
}
