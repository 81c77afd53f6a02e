// What the later phases know about a file. A summary holds positions in the file's text, and no syntax tree.
import type { FileText, Span } from "../diagnostics/diagnostic";
import type { Tag } from "../syntax/tags";

export interface FileSummary extends FileText {
  isTypeScript: boolean;
  hasModuleSyntax: boolean;
  /** It does not parse as a module. */
  isScript: boolean;
  hasJsx: boolean;
  /** Or `accessor` fields, which need a parser plugin as well. */
  hasDecorators: boolean;
  hasMarker: boolean;
  shebang?: Directive;
  directives: Directive[];
  /** JSX pragmas, by name: `jsx`, `jsxFrag`, `jsxRuntime`, `jsxImportSource`. */
  pragmas: Map<string, Directive>;
  comments: Span[];
  top: Block;
  /** Function bodies and other blocks that hold a marked type, and the bodies of `namespaces`. */
  localBlocks: Block[];
  /** The top-level `namespace` blocks, and those that they export, outermost first. */
  namespaces: NamespaceBlock[];
  /** Every type at the top level or in one of `namespaces`, marked or not, and every other marked type. */
  parts: Part[];
  requests: ModuleRequest[];
  exports: Export[];
  starExports: ModuleRequest[];
  commonJsExports: CommonJsExport[];
  /** In source order, as are `accesses`. Those to a function's own variables are left out unless they matter. */
  references: Reference[];
  accesses: Access[];
  anchors: Anchor[];
  /** Names that the file uses and does not declare, or declares only with `declare`. */
  globals: Set<string>;
  /** Names declared below the top level, which could capture a renamed reference. */
  innerNames: Set<string>;
  /** The starts of the expression statements that follow a statement with no semicolon. */
  afterNoSemicolon: Set<number>;
  strayMarkers: StrayMarker[];
  replaceTags: ReplaceTag[];
  deferredErrors: { reason: string; message: string; position: number }[];
}

export interface Directive extends Span {
  value: string;
}

// Statements and names

export interface Block extends Span {
  statements: Statement[];
  bindings: Map<string, Binding>;
}

/** The body of a TypeScript namespace. `namespace a.b {}` has two: the one of `a` holds a statement for `b` alone. */
export interface NamespaceBlock extends Block {
  /** `a.b` */
  qualifiedName: string;
  nameSpan: Span;
  statement: Statement;
  /** It is that of the `a` in `namespace a.b {}`, and has no braces. */
  isImplied: boolean;
}

export interface Statement extends Span, Timing {
  file: FileSummary;
  index: number;
  /**
   * - `module`: an import, or an export that declares nothing.
   * - `hoisted`: a function or a type; where it stands does not matter.
   * - `inert`: has no effects, provided that what it reads never changes.
   */
  kind: "module" | "hoisted" | "inert" | "effects";
  exportForm?: "named" | "default";
  /** The statement without its `export`. */
  declaration: Span;
  declares: Binding[];
  part?: Part;
  /** Set if it declares a function, one of its overload signatures, or variables, without `declare`. */
  valueForm?: "function" | "signature" | "variable";
  /** Its declarators, if it has several. */
  declarators?: Pick<Statement, "start" | "end" | "kind">[];
  /** The statement that it was split from, if it stands for one declarator. */
  whole?: Statement;
  /** The namespace block that it declares, and the one that it stands in. */
  namespace?: NamespaceBlock;
  enclosing?: NamespaceBlock;
}

/** When a piece of code runs. */
export interface Timing {
  /** The start of the function, or instance field, whose running runs it; `MODULE_LOAD` outside all of them. */
  runner: number;
  /** How many conditions and early exits of that runner stand before it. */
  guards: number;
}

export const MODULE_LOAD = -1;

/** The name of the binding behind `export default <something with no name>`. */
export const DEFAULT_BINDING = "*default*";

export type BindingKind = "import" | "var" | "lexical" | "function" | "class" | "enum" | "namespace" | "type";

export interface Binding {
  name: string;
  /** Where it is first declared. */
  span: Span;
  /** A value's kind wins over that of a type of the same name. */
  kind: BindingKind;
  isValue: boolean;
  isType: boolean;
  /** Declared with `declare` alone, so at run time it is a global. */
  isAmbient: boolean;
  isReassigned: boolean;
  references: Reference[];
  /** Known for the top level and for `localBlocks`. */
  statements: Statement[];
  imported?: Imported;
  initializer?: Span;
  /** The declarator of a variable that is not part of a pattern. It is known wherever `statements` is. */
  declarator?: Declarator;
  /** What it is initialised with, where that could be a hook's receiver. */
  aliasOf?: Receiver;
  /** The function that it is declared as, or initialised with. */
  callable?: Callable;
  /** The function or class expression in `export default …`, whose name is "default". */
  anonymousValue?: Span;
  /** The nested partial class expression that has this name. */
  nestedPart?: Part;
}

export interface Declarator extends Span {
  type?: Span;
  /**
   * Its initialiser is an object literal with functions, one with none, one with a cast, or a function with a parameter
   * that has no type.
   */
  shape?: "methods" | "data" | "cast object" | "untyped function";
}

export interface Callable extends Span {
  /** Infinity with a rest parameter. */
  parameterCount: number;
  /** The end of its last parameter, or with none, a position from which the next `(` opens the list. */
  afterParameters: number;
}

/** What `this` means: that of a part's member, of the module, or of some other function or class. */
export type ThisOwner = Member | "module" | "outermost function" | "other";

export interface Reference extends Span, Timing {
  name: string;
  /** What the name means, or undefined for a global. */
  binding?: Binding;
  /** `erased` is any use inside a type. */
  role: "declaration" | "read" | "write" | "erased";
  form: "plain" | "shorthand" | "jsx-tag";
  thisOwner: ThisOwner;
  /** The call or `new` that it is the callee of. */
  call?: Span;
  /** The `a.b` that it is the `a` of. */
  member?: Span & { name: string; isCalled: boolean };
  /** `mutates` for `a.b = 1` or `a.push(1)`; `coerces` where `toString` or `valueOf` may be called on it. */
  effect?: "mutates" | "coerces";
  /** The anonymous function or class that takes its name from it. */
  namesValue?: Span;
}

// Modules

export interface ModuleRequest {
  kind: "import" | "re-export" | "require";
  specifier: string;
  specifierSpan: Span;
  statement: Statement;
  /** `import "./x"` or `require("./x")`, with no names. */
  isBare: boolean;
  isTypeOnly: boolean;
  /** `defer` or `source`. */
  phase?: string;
  attributes: [key: string, value: string][];
  bindings: Binding[];
}

export interface Imported {
  request: ModuleRequest;
  /** `*` for the whole module. */
  name: string;
  isTypeOnly: boolean;
  /** The specifier, pattern property or declarator that brings it in. */
  span: Span;
}

export interface Export {
  name: string;
  span: Span;
  isTypeOnly: boolean;
  /** One of `binding` and `from`, unless it names something that the file does not declare. */
  binding?: Binding;
  from?: { request: ModuleRequest; name: string };
  /** The declaration that carries the `export` keyword, if it is not in a list. */
  inline?: Statement;
  /** The `export default name` that it stands for. */
  alias?: Statement;
}

/** A top-level `exports.name = value`; `module.exports = value` has the name `*`. */
export interface CommonJsExport {
  name: string;
  value?: Reference;
  /** The value's text, if it is a plain string, number or boolean. */
  literal?: string;
  /** Where `exports` or `module` stands. */
  start: number;
}

/** Code whose meaning depends on the file that it stands in. */
export type Anchor = Span &
  (
    | { kind: "specifier"; specifier: string; requireCall?: Span; isAwaitedAtLoad?: boolean }
    /** The literal start of a specifier, as in `./locales/${name}.js`. */
    | { kind: "specifier-prefix"; specifier: string }
    | { kind: "computed-specifier" }
    | { kind: "dirname" | "filename" | "url" | "main" }
    | { kind: "module-this" | "export-assignment" }
    | { kind: "immovable"; what: string; breaksWhen: "merged" | "in-other-folder" | "renamed" }
  );

// Member accesses

export type Receiver =
  | { kind: "this"; owner: ThisOwner }
  | { kind: "name"; reference: Reference }
  | { kind: "member"; of: Receiver; name: string }
  | { kind: "super" | "other" };

/** `receiver.name`, `#name in receiver`, or `{ name } = receiver`. */
export interface Access extends Span {
  name: string;
  receiver: Receiver;
  runner: Timing["runner"];
  use: Call | "test" | "brand-check" | "value";
  /** It is assigned to, or updated. */
  isWritten?: boolean;
  enclosingClass?: EnclosingClass;
}

export interface EnclosingClass {
  part?: Part;
  privateNames: Set<string>;
  outer?: EnclosingClass;
}

export interface Call extends Span {
  /** Written `hook?.()`. */
  isOptional: boolean;
  /** A `?.` further left can skip the call. */
  mayBeSkipped: boolean;
  /** The whole optional chain that the call is a link of. */
  chain: Span;
  /** The statement that consists of that chain, perhaps awaited. */
  statement?: Span;
  /** That statement is in no list: it is the whole body of an `if`, a loop or a label. */
  isSoleBody: boolean;
}

// Parts

/** A declaration's marker, as written. */
export interface Marked {
  tags: ReadonlySet<Tag>;
  keyword?: Span;
  tagComments: Span[];
}

export interface Part extends Span, Marked {
  file: FileSummary;
  kind: "class" | "interface" | "enum";
  name: string;
  nameSpan: Span;
  /** The `Name` in `static partial Inner = class Name {}`. */
  expressionName?: string;
  /** The `static partial` member that holds a nested part, which has no binding and no statement. */
  owner?: Member;
  binding?: Binding;
  statement?: Statement;
  isAbstract: boolean;
  isAmbient: boolean;
  isConst: boolean;
  decorators: Span[];
  typeParameters: TypeParameter[];
  base?: Span & { typeArguments?: Span };
  /** What a class implements, or an interface extends. */
  interfaces: Span[];
  /** Ends with the closing brace. */
  body: Span;
  members: Member[];
}

export interface TypeParameter extends Span {
  name: string;
  constraint?: Span;
  default?: Span;
}

export interface Member extends Span, Marked {
  part: Part;
  index: number;
  /** `signature` is an index, call or construct signature. */
  kind: "method" | "get" | "set" | "constructor" | "field" | "static-block" | "signature" | "enum-member";
  /** The name that its key spells out, or undefined if the key is computed or there is none. */
  name?: string;
  key?: Span;
  isStatic: boolean;
  isOptional: boolean;
  isAsync: boolean;
  isAbstract: boolean;
  /** A `declare` field. */
  isAmbient: boolean;
  accessibility?: "public" | "protected" | "private";
  decorators: Span[];
  parameters: Parameter[];
  returnType?: Span;
  /** Its braces. A signature has none, also where JavaScript's parser was given an empty body. */
  body?: Span & { isEmpty: boolean };
  /** A field's type annotation, from just after its colon. */
  type?: Span;
  /** Those of a field. Empty for any other member. */
  modifiers: readonly FieldModifier[];
  /** The initialiser of a field or an enum member. */
  value?: Span;
  /** What the initialiser plainly is. `data` is a literal, an object or an array. */
  valueKind?: "arrow" | "function" | "class" | "data";
  /** The initialiser is a function, or an object with one, and not all of its parameters have a type. */
  hasUntypedParameter: boolean;
  constant?: Constant;
  nested?: Part;
  /** A constructor's parameters and outermost variables. */
  locals: Binding[];
  /** A constructor's own `super(…)` calls, each with its statement if that stands in a block. */
  superCalls: (Span & { statement?: Span })[];
  /** The statements of a constructor's blocks that are just `original(…);`. */
  callStatements: CallStatement[];
  /** Whether a `return` may end the member's own body. */
  hasReturn: boolean;
}

export interface CallStatement extends Span {
  arguments: Span[];
}

export type FieldModifier = "declare" | "override" | "readonly" | "accessor" | "?" | "!";

export interface Parameter extends Span {
  /** Its name, or undefined for a pattern. */
  name?: string;
  isRest: boolean;
  /** `constructor(public id)`. */
  isProperty: boolean;
  decorators: Span[];
  type?: Span;
  default?: Span;
}

/** An enum member's initialiser, as far as it is arithmetic on literals and names. */
export type Constant =
  | { kind: "literal"; value: number | string }
  | { kind: "name"; name: string; qualifier?: string; position: number }
  | { kind: "operation"; operator: string; operands: (Constant | undefined)[] };

/** A function or variable that is tagged `@replace`. The span is that of its name. */
export interface ReplaceTag extends Span {
  /** Its name, if it is a top-level function, or a top-level `const` with one name. */
  name?: string;
  comments: Span[];
}

export interface StrayMarker extends Span {
  kind: "member-of-plain-class" | "class-expression" | "anonymous-class" | "original-element";
  name: string;
}
