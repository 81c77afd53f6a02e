// Top-level functions and variables, which `@replace` can put another in the place of.
import type { types as t } from "@babel/core";
import { place, type Place, type Span } from "../diagnostics/diagnostic";
import { isValueDeclaration, type Marker } from "../syntax/markers";
import { declarationOf, spanOf, unwrap } from "../syntax/nodes";
import { statementKind } from "./effects";
import { hasUntypedParameter } from "./parts";
import { within } from "./spans";
import type { Binding, Callable, Declarator, FileSummary, Reference, ReplaceTag, Statement } from "./summary";

/** A top-level function or variable, as one file declares it. */
export interface Value {
  file: FileSummary;
  /** It may stand for a type of the same name too, and for an import of the value that this one replaces. */
  binding: Binding;
  /** The statement with its body or its initialiser, and its name there. */
  statement: Statement;
  nameSpan: Span;
  /** Its overload signatures. */
  signatures: Statement[];
  /** The comments that tag it `@replace`. */
  tagComments: Span[];
}

/** Says which kind of value a declaration gives, if it gives one that exists at run time. */
export function valueFormOf(node: t.Node): Statement["valueForm"] {
  if (!isValueDeclaration(node) || node.declare) return undefined;
  if (node.type === "VariableDeclaration") return node.kind.includes("using") ? undefined : "variable";
  return node.type === "FunctionDeclaration" ? "function" : "signature";
}

export function declaratorsOf(node: t.Node): Statement["declarators"] {
  if (node.type !== "VariableDeclaration" || node.declarations.length === 1) return undefined;
  return node.declarations.map((each) => ({ ...spanOf(each), kind: statementKind({ ...node, declarations: [each] }) }));
}

export function describeCallable(
  node: t.FunctionDeclaration | t.FunctionExpression | t.ArrowFunctionExpression,
): Callable {
  const last = node.params.at(-1);
  return {
    start: node.start!,
    end: node.end!,
    parameterCount: last?.type === "RestElement" ? Infinity : node.params.length,
    afterParameters: (last ?? node.typeParameters)?.end ?? node.start!,
  };
}

export function describeDeclarator(
  { start, end, init }: t.VariableDeclarator,
  { typeAnnotation }: t.Identifier,
): Declarator {
  return {
    start: start!,
    end: end!,
    type: typeAnnotation?.type === "TSTypeAnnotation" ? spanOf(typeAnnotation.typeAnnotation) : undefined,
    shape: init ? shapeOf(init) : undefined,
  };
}

/** Tells the shape of an initialiser. An object with a cast or `satisfies` has said what it is. */
function shapeOf(init: t.Node): Declarator["shape"] {
  const value = unwrap(init);
  if (value.type !== "ObjectExpression")
    return value === init && hasUntypedParameter(value) ? "untyped function" : undefined;
  const isFunction = (property: t.Node): boolean =>
    "params" in (property.type === "ObjectProperty" ? unwrap(property.value) : property);
  return value !== init ? "cast object" : value.properties.some(isFunction) ? "methods" : "data";
}

/** Lists the functions and variables that are tagged `@replace`, wherever they stand. */
export function replaceTagsIn(program: t.Program, markers: ReadonlyMap<t.Node, Marker>): ReplaceTag[] {
  return Array.from(markers).flatMap(([node, { comments }]): ReplaceTag[] => {
    if (!isValueDeclaration(node)) return [];
    const [first, second] = node.type === "VariableDeclaration" ? node.declarations : [node];
    const isSingle = node.type !== "VariableDeclaration" || (node.kind === "const" && !second);
    const isTopLevel = program.body.some((statement) => declarationOf(statement) === node);
    const id = first?.id?.type === "Identifier" ? first.id : undefined;
    const span = id ? { start: id.start!, end: id.start! + id.name.length } : spanOf(first?.id ?? node);
    const name = isSingle && isTopLevel && !node.declare ? id?.name : undefined;
    return [{ ...span, name, comments: comments.map(spanOf) }];
  });
}

/** Returns the file's function or variable of this name, if it declares exactly one. An import is not one. */
export function valueNamed(file: FileSummary, name: string): Value | undefined {
  const binding = file.top.bindings.get(name);
  const own = binding?.statements.filter((each) => each.valueForm && each !== binding.imported?.request.statement);
  const [statement, another] = own?.filter(({ valueForm }) => valueForm !== "signature") ?? [];
  if (!binding || !statement || another) return undefined;
  return {
    file,
    binding,
    statement,
    nameSpan: declaredNameIn(statement, binding),
    signatures: own!.filter((each) => each !== statement),
    tagComments: file.replaceTags.flatMap((tag) => (tag.name === name ? tag.comments : [])),
  };
}

export function isReplacement({ tagComments }: Value): boolean {
  return tagComments.length > 0;
}

/** Returns the place where a statement declares a binding. */
export function declaredNameIn(statement: Statement, binding: Binding): Reference {
  return within(statement.file.references, statement).find(
    (reference) => reference.binding === binding && reference.role === "declaration",
  )!;
}

export function atValue({ file, nameSpan, statement }: Value, label?: string): Place {
  return { ...place(file, nameSpan, label), declarationStart: statement.start };
}
