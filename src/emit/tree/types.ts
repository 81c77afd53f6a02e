// Builds one class, interface or enum out of the nodes of its parts.
import type { types as t } from "@babel/core";
import type { Decorator } from "../../link/decorators";
import type { Member, Part } from "../../model/summary";
import type { FieldInitializer, KeptMember, LentDefault, TypePlan } from "../../plan/layout";
import { copySuperTypeArguments, enumBody, type Babel } from "../../syntax/babel";
import { membersOf } from "../../syntax/markers";
import type { TypeNode } from "../../syntax/nodes";
import { gatherComments, settleComments } from "./comments";
import { inlineConstructor, spellOutProperties } from "./constructors";
import { initializerOf, mergeField } from "./fields";
import { passDecorators } from "./parameters";

/** The fields that the many kinds of member node have between them. */
type MemberNode = t.Node & Partial<Omit<t.ClassMethod, "type"> & Omit<t.ClassProperty, "type">>;

/** Returns the node of the first part, made into the whole type. */
export function buildType(babel: Babel, plan: TypePlan, nodeOfPart: (part: Part) => TypeNode): TypeNode {
  const { parts } = plan.type;
  const written = new Map(parts.map((part) => [part, membersOf(nodeOfPart(part))]));
  for (const nodes of written.values()) settleComments(nodes);
  const nodeOf = (member: Member): MemberNode => written.get(member.part)![member.index] as MemberNode;

  const builder = new MemberBuilder(babel, nodeOf);
  const initializers = new Map(
    plan.members.flatMap((each) => (each.kind === "initializer" ? [[each, builder.initializer(each)]] : [])),
  );
  const members = plan.members.map((each) => (each.kind === "member" ? builder.member(each) : initializers.get(each)!));

  const node = nodeOfPart(parts[0]);
  if (node.type === "TSEnumDeclaration") {
    enumBody(node).members = members as t.TSEnumMember[];
    return node;
  }
  mergeTypeParameters(node, plan, nodeOfPart);
  const interfaces = plan.interfaces.map(({ part, index }) => interfacesOf(nodeOfPart(part))[index]!);
  if (node.type === "TSInterfaceDeclaration") {
    node.extends = interfaces.length > 0 ? (interfaces as t.TSExpressionWithTypeArguments[]) : null;
  } else {
    node.implements = interfaces.length > 0 ? (interfaces as t.ClassImplements[]) : null;
    mergeClassHead(node, plan, (part) => nodeOfPart(part) as t.Class);
  }
  node.body.body = members as never;
  return node;
}

function interfacesOf(node: TypeNode): t.Node[] {
  return (node.type === "TSInterfaceDeclaration" ? node.extends : (node as t.Class).implements) ?? [];
}

function mergeTypeParameters(
  node: t.Class | t.TSInterfaceDeclaration,
  plan: TypePlan,
  nodeOfPart: (part: Part) => TypeNode,
): void {
  const parametersOf = (of: TypeNode): t.TSTypeParameter[] =>
    ((of as t.Class).typeParameters as t.TSTypeParameterDeclaration).params;
  for (const [index, stated] of plan.typeParameters.entries()) {
    for (const aspect of ["constraint", "default"] as const) {
      if (stated[aspect]) parametersOf(node)[index]![aspect] = parametersOf(nodeOfPart(stated[aspect]))[index]![aspect];
    }
  }
}

function mergeClassHead(node: t.Class, { type: { parts }, base }: TypePlan, nodeOfPart: (part: Part) => t.Class): void {
  const nodes = parts.map(nodeOfPart);
  const decorators = nodes.flatMap((each) => each.decorators ?? []);
  node.decorators = decorators.length > 0 ? decorators : null;
  node.id ??= nodes.find((each) => each.id)?.id;
  if (node.type === "ClassDeclaration" && parts.some((part) => part.isAbstract)) node.abstract = true;
  if (!base) return;
  node.superClass = nodeOfPart(base).superClass;
  copySuperTypeArguments(nodeOfPart(base), node);
}

class MemberBuilder {
  private readonly takenDecorators = new Map<Member, MemberNode["decorators"]>();

  constructor(
    private readonly babel: Babel,
    private readonly nodeOf: (member: Member) => MemberNode,
  ) {}

  member(kept: KeptMember): t.Node {
    const { types } = this.babel;
    const node = this.nodeOf(kept.member);
    if (kept.nested) this.mergeNested(node, kept.nested);
    if (kept.startsAtZero) (node as t.TSEnumMember).initializer = types.numericLiteral(0);
    if (kept.field) mergeField(this.babel, kept.field, (field) => this.nodeOf(field) as t.ClassProperty);
    if (kept.signatureOf) this.takeModifiers(node, this.nodeOf(kept.signatureOf));
    if (kept.isBare) node.value = null;
    for (const lent of kept.defaults ?? []) this.lendDefault(lent, kept.member, node as t.ClassMethod);
    const lent = (kept.lentDecorators ?? []).map((decorator) => this.nodeOfDecorator(decorator));
    if (lent.length > 0) node.decorators = [...(node.decorators ?? []), ...lent];
    for (const { member, from, to } of kept.heirs ?? [])
      passDecorators(this.nodeOf(member).params![from]!, node.params![to]!);
    if (kept.declaration) this.takeFromDeclaration(node, this.nodeOf(kept.declaration));
    if (kept.original) {
      inlineConstructor(
        this.babel,
        node as t.ClassMethod,
        this.member(kept.original.constructor) as t.ClassMethod,
        kept.original,
      );
    }
    if (kept.spellsOutProperties) spellOutProperties(this.babel, node as t.ClassMethod, kept.member);
    if (kept.thisVariable) {
      const declarator = types.variableDeclarator(types.identifier(kept.thisVariable), types.thisExpression());
      (node as t.ClassMethod).body.body.unshift(types.variableDeclaration("const", [declarator]));
    }
    if (kept.symbol) {
      this.takenDecorators.set(kept.member, node.decorators);
      this.moveToSymbol(node, kept.symbol);
    }
    return node;
  }

  /**
   * Builds the member that passes a field's initialiser to the setter. It reads the field's node, so call it before
   * `member` changes that.
   */
  initializer({ field, plan, privateName }: FieldInitializer): t.Node {
    const { types } = this.babel;
    const { key, computed } = this.nodeOf(field) as t.ClassProperty;
    const value = initializerOf(this.babel, plan, (each) => this.nodeOf(each) as t.ClassProperty);
    const isDotted = !computed && (types.isIdentifier(key) || types.isPrivateName(key));
    const target = types.memberExpression(types.thisExpression(), types.cloneNode(key), !isDotted);
    const assignment = types.unaryExpression("void", types.assignmentExpression("=", target, value!));
    return types.classPrivateProperty(
      types.privateName(types.identifier(privateName)),
      assignment,
      null,
      field.isStatic,
    );
  }

  private nodeOfDecorator({ member, span }: Decorator): t.Decorator {
    return (this.takenDecorators.get(member) ?? this.nodeOf(member).decorators)![member.decorators.indexOf(span)]!;
  }

  private takeModifiers(signature: MemberNode, { accessibility, override, optional }: MemberNode): void {
    Object.assign(signature, { accessibility, override, optional, abstract: false });
  }

  private mergeNested(node: MemberNode, plan: TypePlan): void {
    const owners = new Map(plan.type.parts.map((part) => [part, this.nodeOf(part.owner!)]));
    const decorators = [...owners.values()].flatMap((owner) => owner.decorators ?? []);
    buildType(this.babel, plan, (part) => owners.get(part)!.value as t.ClassExpression);
    gatherComments(node, [...owners.values()]);
    if (decorators.length > 0) node.decorators = decorators;
  }

  private takeFromDeclaration(node: MemberNode, declaration: MemberNode): void {
    const decorators = [...(declaration.decorators ?? []), ...(node.decorators ?? [])];
    if (decorators.length > 0) node.decorators = decorators;
    node.accessibility ??= declaration.accessibility;
    gatherComments(node, [declaration, node]);
    // Decorators on the declaration's parameters, as dependency injection uses them.
    for (const [index, parameter] of (declaration.params ?? []).entries()) {
      const own = node.params?.[index] as t.Identifier | undefined;
      const lent = (parameter as t.Identifier).decorators;
      if (own && lent?.length) own.decorators = [...lent, ...(own.decorators ?? [])];
    }
  }

  private lendDefault({ from, to, declaration, renames }: LentDefault, member: Member, node: t.ClassMethod): void {
    const { types } = this.babel;
    const plain = (parameter: t.Node): t.Node =>
      parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
    const { right } = plain(
      this.nodeOf(declaration).params![declaration.parameters.indexOf(from)]!,
    ) as t.AssignmentPattern;
    const value = types.cloneNode(right);
    const offset = right.start! - from.default!.start;
    types.traverseFast(value, (each) => {
      if (each.type === "ObjectProperty" && each.shorthand)
        Object.assign(each, { shorthand: false, key: { ...each.key, loc: null } });
      if (each.type === "Identifier" && each.loc) each.name = renames.get(each.loc.start.index - offset) ?? each.name;
    });

    // A function with a default may not say so, and a class is strict anyway.
    node.body.directives = node.body.directives.filter((directive) => directive.value.value !== "use strict");
    const index = member.parameters.indexOf(to);
    const parameter = node.params[index]!;
    const withDefault = types.assignmentPattern(
      Object.assign(plain(parameter) as t.Identifier, { optional: null }),
      value,
    );
    if (parameter.type === "TSParameterProperty") parameter.parameter = withDefault;
    else node.params[index] = withDefault;
  }

  private moveToSymbol(node: MemberNode, symbol: string): void {
    const type = node.type.replace("Private", "");
    Object.assign(node, {
      type,
      key: this.babel.types.identifier(symbol),
      computed: true,
      override: false,
      decorators: null,
    });
    if (node.kind) node.kind = "method";
  }
}
