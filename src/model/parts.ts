// Describes a type's declaration and its members.
import type { types as t } from "@babel/core";
import type { Span } from "../diagnostics/diagnostic";
import { superTypeArguments, typeParameterName } from "../syntax/babel";
import { bodyOf, membersOf, type Marker } from "../syntax/markers";
import { decoratorsOf, isMember, keyName, spanOf, stringValue, unwrap, type TypeNode } from "../syntax/nodes";
import type { Constant, FieldModifier, FileSummary, Marked, Member, Parameter, Part, TypeParameter } from "./summary";

type Markers = ReadonlyMap<t.Node, Marker>;

/** The fields that the many kinds of member node have between them. */
interface MemberFields {
  key?: t.Node;
  id?: t.Node;
  computed?: boolean | null;
  kind?: string | null;
  static?: boolean | null;
  optional?: boolean | null;
  async?: boolean;
  abstract?: boolean | null;
  declare?: boolean | null;
  override?: boolean | null;
  readonly?: boolean | null;
  definite?: boolean | null;
  typeAnnotation?: t.Node | null;
  accessibility?: Member["accessibility"] | null;
  decorators?: t.Decorator[] | null;
  params?: t.Node[];
  returnType?: t.Node | null;
  body?: t.Node | t.Node[];
  value?: t.Node | null;
  initializer?: t.Node | null;
}

const NO_MODIFIERS: readonly FieldModifier[] = [];
const UNMARKED: Marked = { tags: new Set(), tagComments: [] };

export function describePart(file: FileSummary, node: TypeNode, id: t.Node, markers: Markers): Part {
  const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
  const interfaces = isClass ? node.implements : node.type === "TSInterfaceDeclaration" ? node.extends : [];
  const { tags, keyword, tagComments } = marked(markers.get(node));
  const part: Part = {
    start: node.start!,
    end: node.end!,
    tags,
    keyword,
    tagComments,
    file,
    kind: isClass ? "class" : node.type === "TSEnumDeclaration" ? "enum" : "interface",
    name: keyName(id, false) ?? "",
    nameSpan: spanOf(id),
    isAbstract: node.type === "ClassDeclaration" && Boolean(node.abstract),
    isAmbient: node.type !== "ClassExpression" && node.type !== "TSInterfaceDeclaration" && Boolean(node.declare),
    isConst: node.type === "TSEnumDeclaration" && Boolean(node.const),
    decorators: isClass ? (node.decorators ?? []).map(spanOf) : [],
    typeParameters: node.type === "TSEnumDeclaration" ? [] : typeParameters(node.typeParameters),
    interfaces: (interfaces ?? []).map(spanOf),
    body: spanOf(bodyOf(node)),
    members: [],
  };
  if (isClass && node.superClass) {
    part.base = {
      start: node.superClass.start!,
      end: node.superClass.end!,
      typeArguments: optionalSpan(superTypeArguments(node)),
    };
  }
  part.members = membersOf(node).map((member, index) => describeMember(part, member, index, markers));
  shareTagsOfOverloads(part.members);
  return part;
}

/** Gives each overload the tags of the first, whose doc comment speaks for the method. */
function shareTagsOfOverloads(members: Member[]): void {
  for (const [index, member] of members.entries()) {
    const previous = members[index - 1];
    const isOverload = previous && !previous.body && previous.name === member.name && previous.kind === member.kind;
    const shared = isOverload ? [...previous.tags].filter((tag) => tag === "replace" || tag === "fallback") : [];
    if (shared.length > 0 && previous!.isStatic === member.isStatic) member.tags = new Set([...member.tags, ...shared]);
  }
}

function marked(marker: Marker | undefined): Marked {
  if (!marker) return UNMARKED;
  const keyword = marker.keyword && { start: marker.keyword.start, end: marker.keyword.end };
  return { tags: marker.tags, keyword, tagComments: marker.comments.map(spanOf) };
}

function optionalSpan(node: t.Node | null | undefined): Span | undefined {
  return node ? spanOf(node) : undefined;
}

function annotatedType(annotation: t.Node | null | undefined): Span | undefined {
  return annotation && "typeAnnotation" in annotation ? optionalSpan(annotation.typeAnnotation) : undefined;
}

function typeParameters(list: t.Class["typeParameters"]): TypeParameter[] {
  if (!list || list.type === "Noop") return [];
  return list.params.map((node) => ({
    ...spanOf(node),
    name: typeParameterName(node),
    constraint: optionalSpan(node.type === "TSTypeParameter" ? node.constraint : node.bound),
    default: optionalSpan(node.default),
  }));
}

function describeMember(part: Part, node: t.Node, index: number, markers: Markers): Member {
  const fields = node as MemberFields;
  const marker = markers.get(node);
  const { tags, keyword, tagComments } = marked(marker);
  const key = fields.key ?? fields.id;
  const value = fields.value ?? fields.initializer;
  const body = marker?.keyword?.signatureEnd || Array.isArray(fields.body) ? undefined : fields.body;
  const member: Member = {
    start: node.start!,
    end: node.end!,
    tags,
    keyword,
    tagComments,
    part,
    index,
    kind: memberKind(node),
    name: key && keyName(key, fields.computed),
    key: optionalSpan(key),
    isStatic: Boolean(fields.static) || node.type === "StaticBlock",
    isOptional: Boolean(fields.optional),
    isAsync: Boolean(fields.async),
    isAbstract: Boolean(fields.abstract),
    isAmbient: Boolean(fields.declare),
    accessibility: fields.accessibility ?? undefined,
    decorators: (fields.decorators ?? []).map(spanOf),
    parameters: (fields.params ?? []).map(describeParameter),
    returnType: annotatedType(fields.returnType),
    body:
      body?.type === "BlockStatement"
        ? { start: body.start!, end: body.end!, isEmpty: body.body.length === 0 }
        : undefined,
    type: fields.typeAnnotation ? afterColon(fields.typeAnnotation) : undefined,
    modifiers: "value" in node ? fieldModifiers(node) : NO_MODIFIERS,
    value: optionalSpan(value),
    valueKind: value ? kindOfValue(unwrap(value)) : undefined,
    hasUntypedParameter: value ? functionsIn(unwrap(value)).some(hasUntypedParameter) : false,
    constant: node.type === "TSEnumMember" && value ? constantOf(value) : undefined,
    locals: [],
    superCalls: [],
    callStatements: [],
    hasReturn: false,
  };
  if (tags.has("partial") && member.isStatic && member.name && value?.type === "ClassExpression") {
    member.nested = Object.assign(describePart(part.file, value, key!, markers), {
      tags,
      owner: member,
      expressionName: value.id?.name,
    });
  }
  return member;
}

/** Takes all that follows an annotation's colon, since the type inside may leave out its own parentheses. */
function afterColon(annotation: t.Node): Span {
  return { start: annotation.start! + 1, end: annotation.end! };
}

function fieldModifiers(node: t.Node): readonly FieldModifier[] {
  const fields = node as MemberFields;
  const modifiers: FieldModifier[] = [];
  if (fields.declare) modifiers.push("declare");
  if (fields.override) modifiers.push("override");
  if (fields.readonly) modifiers.push("readonly");
  if (node.type === "ClassAccessorProperty") modifiers.push("accessor");
  if (fields.optional) modifiers.push("?");
  if (fields.definite) modifiers.push("!");
  return modifiers.length > 0 ? modifiers : NO_MODIFIERS;
}

function kindOfValue({ type }: t.Node): Member["valueKind"] {
  if (type === "ArrowFunctionExpression") return "arrow";
  if (type === "FunctionExpression") return "function";
  if (type === "ClassExpression") return "class";
  return type === "ObjectExpression" || type === "ArrayExpression" || type.endsWith("Literal") ? "data" : undefined;
}

/** Returns the nodes that may be the functions of an initialiser: an object's properties, or else the value itself. */
function functionsIn(value: t.Node): t.Node[] {
  if (value.type !== "ObjectExpression") return [value];
  return value.properties.map((property) => (property.type === "ObjectProperty" ? property.value : property));
}

export function hasUntypedParameter(value: t.Node): boolean {
  return "params" in value && value.params.some((parameter) => !describeParameter(parameter).type);
}

function memberKind(node: t.Node): Member["kind"] {
  switch (node.type) {
    case "ClassMethod":
    case "ClassPrivateMethod":
    case "TSDeclareMethod":
    case "TSMethodSignature":
      return node.kind ?? "method";
    case "StaticBlock":
      return "static-block";
    case "TSEnumMember":
      return "enum-member";
    default:
      return "key" in node ? "field" : "signature";
  }
}

function describeParameter(node: t.Node): Parameter {
  const parameter = node.type === "TSParameterProperty" ? node.parameter : node;
  const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const id = target.type === "RestElement" ? target.argument : target;
  return {
    start: node.start!,
    end: node.end!,
    name: id.type === "Identifier" ? id.name : undefined,
    isRest: target.type === "RestElement",
    isProperty: node.type === "TSParameterProperty",
    decorators: decoratorsOf(node).map(spanOf),
    type: annotatedType("typeAnnotation" in target ? target.typeAnnotation : undefined),
    default: parameter.type === "AssignmentPattern" ? spanOf(parameter.right) : undefined,
  };
}

function constantOf(expression: t.Node): Constant | undefined {
  const node = unwrap(expression);
  const literal = node.type === "NumericLiteral" ? node.value : stringValue(node);
  if (literal !== undefined) return { kind: "literal", value: literal };
  if (node.type === "Identifier") return { kind: "name", name: node.name, position: node.start! };
  if (node.type === "UnaryExpression") {
    return { kind: "operation", operator: node.operator, operands: [constantOf(node.argument)] };
  }
  if (node.type === "BinaryExpression") {
    return { kind: "operation", operator: node.operator, operands: [constantOf(node.left), constantOf(node.right)] };
  }
  if (!isMember(node) || node.object.type !== "Identifier") return undefined;
  const name = keyName(node.property, node.computed);
  return name === undefined ? undefined : { kind: "name", name, qualifier: node.object.name, position: node.start! };
}
