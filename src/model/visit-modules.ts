// Imports and exports, of ES modules and of CommonJS.
import type { types as t } from "@babel/core";
import { isMember, keyName, spanOf, stringValue, unwrap } from "../syntax/nodes";
import { dottedName, noteSpecifier } from "./anchors";
import type { Collector, Context, Visitors } from "./collector";
import { STAR_NAME } from "./requests";
import { DEFAULT_BINDING, type Binding, type ModuleRequest, type Reference, type Statement } from "./summary";
import { textOf, within } from "./spans";
import { anonymousValue } from "./uses";

type RequestNode = t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration;

/**
 * Returns the statement if it is at the top level. An `import` or `export` inside a `namespace` or `declare module` is
 * not the file's.
 */
function topStatement(context: Context, collector: Collector): Statement | undefined {
  if (collector.ancestors.length !== 1) return undefined;
  collector.file.hasModuleSyntax = true;
  return context.statement!.summary;
}

function addRequest(statement: Statement, source: t.Node, details: Partial<ModuleRequest>): ModuleRequest {
  const request: ModuleRequest = {
    kind: "require",
    specifier: stringValue(source)!,
    specifierSpan: spanOf(source),
    statement,
    isBare: false,
    isTypeOnly: false,
    attributes: [],
    bindings: [],
    phase: undefined,
  };
  Object.assign(request, details);
  statement.file.requests.push(request);
  return request;
}

function addModuleRequest(node: RequestNode, statement: Statement, collector: Collector): ModuleRequest {
  const isImport = node.type === "ImportDeclaration";
  const attributes = node.attributes ?? node.assertions ?? [];
  noteSpecifier(node.source!, collector);
  return addRequest(statement, node.source!, {
    kind: isImport ? "import" : "re-export",
    isBare: isImport && node.specifiers.length === 0 && !isType(node.importKind),
    isTypeOnly: isImport ? isType(node.importKind) : isType(node.exportKind) || exportsOnlyTypes(node),
    phase: (isImport && node.phase) || undefined,
    attributes: attributes.map(({ key, value }) => [nameOf(key), value.value]),
  });
}

function exportsOnlyTypes(node: RequestNode): boolean {
  const specifiers = node.type === "ExportNamedDeclaration" ? node.specifiers : [];
  return (
    specifiers.length > 0 && specifiers.every((each) => each.type === "ExportSpecifier" && isType(each.exportKind))
  );
}

function isType(kind: string | null | undefined): boolean {
  return kind === "type" || kind === "typeof";
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : exportName(node.value);
}

function exportName<Name extends string | undefined>(written: Name): Name | string {
  return written === "*" ? STAR_NAME : written;
}

function bindImport(binding: Binding, request: ModuleRequest, name: string, node: t.Node, isTypeOnly = false): void {
  binding.imported = { request, name, isTypeOnly, span: spanOf(node) };
  request.bindings.push(binding);
}

function addInlineExport(name: string, binding: Binding, inline: Statement): void {
  inline.file.exports.push({ name, span: inline.part?.nameSpan ?? inline, isTypeOnly: false, binding, inline });
}

function addLocalExport(name: string, local: t.Identifier, isTypeOnly: boolean, collector: Collector): void {
  const { file } = collector;
  collector.whenResolved(() => {
    file.exports.push({ name, span: spanOf(local), isTypeOnly, binding: file.top.bindings.get(local.name) });
  });
}

/** Whether a variable has its last value once a statement runs. A `var` may still be declared further down. */
function isSettledBy({ start }: Statement, { isReassigned, kind, references }: Binding): boolean {
  const isDeclaredLater = references.some((each) => each.role === "declaration" && each.start > start);
  return !isReassigned && !(kind === "var" && isDeclaredLater);
}

export const moduleVisitors: Visitors = {
  ImportDeclaration(node, context, collector) {
    const statement = topStatement(context, collector);
    const request = statement && addModuleRequest(node, statement, collector);
    for (const specifier of node.specifiers) {
      const binding = collector.declareName(specifier.local.name, specifier.local, context, "import");
      const isNamed = specifier.type === "ImportSpecifier";
      const name = isNamed ? nameOf(specifier.imported) : specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
      if (request)
        bindImport(binding, request, name, specifier, request.isTypeOnly || (isNamed && isType(specifier.importKind)));
    }
  },

  ExportAllDeclaration(node, context, collector) {
    const statement = topStatement(context, collector);
    if (statement) collector.file.starExports.push(addModuleRequest(node, statement, collector));
  },

  ExportNamedDeclaration(node, context, collector) {
    const statement = topStatement(context, collector);
    collector.visitIn(node, [node.declaration], context);
    if (!statement) return;
    for (const binding of statement.declares) addInlineExport(binding.name, binding, statement);

    const request = node.source && addModuleRequest(node, statement, collector);
    for (const specifier of node.specifiers) {
      const name = nameOf(specifier.exported);
      const isNamed = specifier.type === "ExportSpecifier";
      const isTypeOnly = isType(node.exportKind) || (isNamed && isType(specifier.exportKind));
      if (request) {
        const imported = isNamed
          ? nameOf(specifier.local)
          : specifier.type === "ExportDefaultSpecifier"
            ? "default"
            : "*";
        collector.file.exports.push({ name, span: spanOf(specifier), isTypeOnly, from: { request, name: imported } });
      } else if (isNamed) addLocalExport(name, specifier.local, isTypeOnly, collector);
    }
  },

  ExportDefaultDeclaration(node, context, collector) {
    const statement = topStatement(context, collector);
    const { declaration } = node;
    collector.visitIn(node, [declaration], context);
    if (!statement) return;
    if (/Declaration$|^TSDeclareFunction$/.test(declaration.type)) {
      return addInlineExport("default", statement.declares[0]!, statement);
    }
    const reference = declaration.type === "Identifier" ? collector.referenceTo(declaration) : undefined;
    collector.whenResolved(() => {
      const named = reference && collector.file.top.bindings.get(reference.name);
      // `export default x` takes a copy of `x`, which is as good as the binding itself if that never changes.
      if (named && isSettledBy(statement, named) && (named.kind !== "import" || collector.file.isTypeScript)) {
        statement.kind = "module";
        collector.file.exports.push({
          name: "default",
          span: reference,
          isTypeOnly: false,
          binding: named,
          alias: statement,
        });
        return;
      }
      const binding = collector.declareName(DEFAULT_BINDING, declaration, context, "lexical");
      const anonymous = anonymousValue(declaration);
      if (anonymous) binding.anonymousValue = spanOf(anonymous);
      addInlineExport("default", binding, statement);
    });
  },
};

/**
 * Notes what a statement requires or exports. Call it once names are resolved: only the global `require`, `module` and
 * `exports` count.
 */
export function noteCommonJs(node: t.Node, statement: Statement, collector: Collector): void {
  const { file } = collector;
  const requiredSource = (expression: t.Node | null | undefined): t.Node | undefined => {
    if (expression?.type !== "CallExpression" || dottedName(expression.callee) !== "require") return undefined;
    const [source] = expression.arguments;
    return stringValue(source) !== undefined && file.globals.has("require") ? source : undefined;
  };

  if (node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference") {
    bindImport(statement.declares[0]!, addRequest(statement, node.moduleReference.expression, {}), "*", node);
  } else if (node.type === "ExpressionStatement") {
    const source = requiredSource(node.expression);
    if (source) addRequest(statement, source, { isBare: true });
    else if (node.expression.type === "AssignmentExpression") noteCommonJsExport(node.expression, collector);
  } else if (node.type === "VariableDeclaration") {
    for (const declarator of node.declarations) {
      const init = declarator.init && unwrap(declarator.init);
      const name = init && isMember(init) ? exportName(keyName(init.property, init.computed)) : "*";
      const source = requiredSource(init && isMember(init) ? init.object : init);
      if (source && name) noteRequired(declarator, name, addRequest(statement, source, {}));
    }
  }
}

function noteRequired(declarator: t.VariableDeclarator, name: string, request: ModuleRequest): void {
  const { bindings } = request.statement.file.top;
  const { id } = declarator;
  if (id.type === "Identifier") return bindImport(bindings.get(id.name)!, request, name, declarator);
  if (id.type !== "ObjectPattern" || name !== "*" || id.properties.some(({ type }) => type === "RestElement")) return;
  for (const property of id.properties as t.ObjectProperty[]) {
    const key = exportName(keyName(property.key, property.computed));
    if (key && property.value.type === "Identifier")
      bindImport(bindings.get(property.value.name)!, request, key, property);
  }
}

function noteCommonJsExport({ left, right }: t.AssignmentExpression, { file }: Collector): void {
  const target = /^(?:module\.exports|exports(?=\.))(?:\.(.+))?$/.exec(dottedName(left) ?? "");
  if (!target || !file.globals.has(target[0].split(".")[0]!)) return;
  const name = target[1] ?? "*";
  const firstNameIn = (node: t.Node): Reference | undefined => within(file.references, spanOf(node))[0];
  const add = (exported: string, value: t.Node): void => {
    const reference = value.type === "Identifier" ? firstNameIn(value) : undefined;
    const literal = /^(?:String|Numeric|Boolean)Literal$/.test(value.type) ? textOf(file, spanOf(value)) : undefined;
    file.commonJsExports.push({ name: exported, value: reference, literal, start: firstNameIn(left)!.start });
  };
  add(name, right);
  if (name !== "*" || right.type !== "ObjectExpression") return;
  for (const property of right.properties) {
    const key = property.type === "SpreadElement" ? undefined : keyName(property.key, property.computed);
    // A spread, or a computed key, may overwrite all that came before it.
    add(key ?? "*", key && property.type === "ObjectProperty" ? property.value : property);
  }
}
