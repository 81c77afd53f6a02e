// TypeScript's syntax, and Flow's: types live in a namespace of their own, and run no code.
import type { types as t } from "@babel/core";
import { enumBody, importTypeSource, mappedTypeKey, typeParameterName } from "../syntax/babel";
import { forEachChild, isMember, keyName, spanOf } from "../syntax/nodes";
import { noteSpecifier } from "./anchors";
import { inNewScope, type Collector, type Context, type Visitors } from "./collector";
import type { Meaning } from "./scope";
import { visitPattern } from "./visit-patterns";

/** Refers to the `A` of `A.B.C`, and visits the owner's other children. */
function visitName(owner: t.Node, name: t.Node, meaning: Meaning, context: Context, collector: Collector): void {
  collector.visitChildren(owner, context, name);
  const depth = collector.ancestors.length;
  collector.ancestors.push(owner);
  let root = name;
  for (let left; (left = qualifierOf(root)); root = left) collector.ancestors.push(root);
  if (root.type === "Identifier") collector.refer(root, context, "erased", meaning);
  else collector.visit(root, context);
  collector.ancestors.length = depth;
}

function qualifierOf(node: t.Node): t.Node | undefined {
  if (node.type === "TSQualifiedName") return node.left;
  if (node.type === "QualifiedTypeIdentifier") return node.qualification;
  return isMember(node) ? node.object : undefined;
}

function visitHeritage(node: t.Node, context: Context, collector: Collector): void {
  const { expression, id } = node as { expression?: t.Node; id?: t.Node };
  visitName(node, (expression ?? id)!, "type", context, collector);
}

function visitTypeDeclaration(node: t.Node & { id: t.Identifier }, context: Context, collector: Collector): void {
  collector.declare(node.id, context, "type");
  collector.visitChildren(node, inNewScope(context), node.id);
}

/** A function type, or a member of an interface. */
function visitSignature(node: t.Node, outer: Context, collector: Collector): void {
  const { key, computed, parameters, params } = node as {
    key?: t.Node;
    computed?: boolean;
    parameters?: t.Node[];
    params?: t.Node[];
  };
  const context = inNewScope(outer);
  const declared = parameters ?? params ?? [];
  const first = collector.file.references.length;
  collector.ancestors.push(node);
  forEachChild(collector.babel, node, (child) => {
    if (declared.includes(child)) visitPattern(child, context, collector, { declares: "lexical" });
    else if (child !== key) collector.visit(child, context);
    else if (computed) collector.visit(child, outer);
  });
  collector.ancestors.pop();
  for (const reference of collector.file.references.slice(first))
    if (reference.role === "read") reference.role = "erased";
}

function visitTypeParameter(node: t.TSTypeParameter | t.TypeParameter, context: Context, collector: Collector): void {
  collector.declareName(typeParameterName(node), node, context, "type");
  collector.visitIn(node, [node.type === "TSTypeParameter" ? node.constraint : node.bound, node.default], context);
}

/** The names that only Babel 8 has. */
const babel8Visitors = { TSClassImplements: visitHeritage, TSInterfaceHeritage: visitHeritage };

export const typeVisitors: Visitors = {
  ...babel8Visitors,
  TSTypeReference: (node, context, collector) => visitName(node, node.typeName, "type", context, collector),
  TSTypeQuery: (node, context, collector) => visitName(node, node.exprName, "value", context, collector),
  TSTypePredicate: (node, context, collector) => collector.visitIn(node, [node.typeAnnotation], context),
  TSExpressionWithTypeArguments: visitHeritage,
  TSNamedTupleMember: (node, context, collector) => collector.visitIn(node, [node.elementType], context),
  TSImportType(node, context, collector) {
    noteSpecifier(importTypeSource(node), collector);
    collector.visitChildren(node, context, node.qualifier);
  },

  TSInterfaceDeclaration: visitTypeDeclaration,
  TSTypeAliasDeclaration: visitTypeDeclaration,
  TSTypeParameter: visitTypeParameter,
  TSMappedType(node, outer, collector) {
    const context = inNewScope(outer);
    collector.declareName(mappedTypeKey(node), node, context, "type");
    collector.visitChildren(node, context, (node as { key?: t.Node }).key);
  },
  // `infer T` is in scope in the true branch only.
  TSConditionalType(node, context, collector) {
    collector.visitIn(node, [node.checkType, node.falseType], context);
    collector.visitIn(node, [node.extendsType, node.trueType], inNewScope(context, true));
  },
  TSInferType({ typeParameter }, context, collector) {
    const name = typeParameterName(typeParameter);
    collector.declareName(name, typeParameter, { ...context, scope: context.scope.hoistTarget() }, "type");
    collector.visitIn(typeParameter, [typeParameter.constraint], context);
  },

  TSFunctionType: visitSignature,
  TSConstructorType: visitSignature,
  TSCallSignatureDeclaration: visitSignature,
  TSConstructSignatureDeclaration: visitSignature,
  TSMethodSignature: visitSignature,
  TSPropertySignature: visitSignature,
  TSIndexSignature: visitSignature,

  TSEnumDeclaration(node, outer, collector) {
    collector.declare(node.id, outer, "enum", Boolean(node.declare));
    const context = inNewScope(outer);
    for (const member of enumBody(node).members) {
      collector.declareName(keyName(member.id, false)!, member.id, context, "lexical");
      collector.visitIn(member, [member.initializer], context);
    }
  },
  TSImportEqualsDeclaration(node, context, collector) {
    collector.declare(node.id, context, "import");
    if (collector.ancestors.length === 1 && node.isExport) {
      collector.file.anchors.push({
        ...spanOf(node),
        kind: "immovable",
        what: "`export import`",
        breaksWhen: "merged",
      });
    }
    const target = node.moduleReference;
    if (target.type === "TSExternalModuleReference") return noteSpecifier(target.expression, collector);
    let root: t.Node = target;
    for (let left; (left = qualifierOf(root));) root = left;
    collector.visitIn(node, [root], context);
  },
  TSExportAssignment(node, context, collector) {
    collector.file.anchors.push({ ...spanOf(node), kind: "export-assignment" });
    collector.visitChildren(node, context);
  },
  TSNamespaceExportDeclaration: () => {},

  GenericTypeAnnotation: visitHeritage,
  ClassImplements: visitHeritage,
  InterfaceExtends: visitHeritage,
  TypeAlias: visitTypeDeclaration,
  OpaqueType: visitTypeDeclaration,
  InterfaceDeclaration: visitTypeDeclaration,
  TypeParameter: visitTypeParameter,
  TypeofTypeAnnotation: (node, context, collector) =>
    visitName(node, (node.argument as { id?: t.Node }).id ?? node.argument, "value", context, collector),
  FunctionTypeAnnotation: (node, context, collector) => collector.visitChildren(node, inNewScope(context)),
  FunctionTypeParam: (node, context, collector) => collector.visitChildren(node, context, node.name),
  ObjectTypeProperty: (node, context, collector) => collector.visitChildren(node, context, node.key),
  ObjectTypeIndexer: (node, context, collector) => collector.visitChildren(node, context, node.id),
};
