// What the plan hands to the emitters: the home, from top to bottom, and each facade.
import type { Span } from "../diagnostics/diagnostic";
import type { Decorator, Heir } from "../link/decorators";
import type { InitializerForm } from "../link/fields";
import type { LinkedGroup } from "../link/link";
import type { MergedType } from "../link/types";
import type { Version } from "../link/values";
import type {
  Binding,
  FieldModifier,
  FileSummary,
  Member,
  ModuleRequest,
  NamespaceBlock,
  Parameter,
  Part,
  Statement,
} from "../model/summary";
import type { Names } from "./names";

export interface Layout {
  linked: LinkedGroup;
  names: Names;
  shebang?: string;
  /** As written between the quotes. They head the facades too. */
  directives: string[];
  imports: ImportItem[];
  body: Item[];
  /** The home's exports that no statement carries. */
  exports: ExportClause[];
  /** The changes inside each file's statements: in source order, an edit before those inside it. */
  edits: { of(file: FileSummary): Edit[] };
  /** The variable for each replacement that is an object, and whose type is `extended`. */
  objectVariables: ReadonlyMap<Version, string>;
  facadeOf(file: FileSummary): Facade;
}

export type ImportItem =
  /** An import declaration with only these of its names, or one of the home's re-exports. */
  | { kind: "written"; request: ModuleRequest; bindings: Map<Binding, string> }
  /** An import that no file wrote; with no `binding`, only for its effects. */
  | { kind: "added"; from: ModuleSource; binding?: { imported: string; local: string; isTypeOnly: boolean } };

export interface ModuleSource {
  specifier: string;
  attributes: ModuleRequest["attributes"];
}

export type Item = CodeItem | StatementItem;

export interface CodeItem {
  kind: "code";
  code: string;
  purpose: "function-name" | "namespace" | "commonjs" | "variable" | "symbol";
}

export interface StatementItem {
  kind: "statement";
  /** The statement. For a type it is that of its first part, and for a namespace that of its first block. */
  statement: Statement;
  type?: TypePlan;
  namespace?: NamespacePlan;
  exportForm?: "named" | "default";
  /** The variable for a class that has to keep another name, or for a default export that has none. */
  variable?: string;
}

/** The one block that takes the place of all those of a merged namespace. */
export interface NamespacePlan {
  name: string;
  blocks: NamespaceBlock[];
  items: Item[];
}

export interface TypePlan {
  type: MergedType;
  /** The parts whose `extends`, constraints and defaults, and `implements` are the ones to write. */
  base?: Part;
  /** Each `extends` that a part tagged `@replace` took the place of, with the one that followed it. */
  replacedBases: { earlier: Part; later: Part }[];
  typeParameters: { constraint?: Part; default?: Part }[];
  interfaces: { part: Part; index: number }[];
  members: MemberPlan[];
  /** Each field that uses `original` and that no later one absorbs, whether it is among the members or not. */
  fields: ReadonlyMap<Member, FieldPlan>;
}

export type MemberPlan = KeptMember | FieldInitializer;

export interface KeptMember {
  kind: "member";
  member: Member;
  /** It was replaced, and lives on under this symbol for `original` to call. It loses its decorators, and an accessor becomes a method. */
  symbol?: string;
  /** A field whose initialiser goes through a setter instead. */
  isBare?: boolean;
  /** The hook's declaration, which lends its decorators, doc comment and accessibility. */
  declaration?: Member;
  /** Decorators of the replaced members that live on, to go after its own. */
  lentDecorators?: Decorator[];
  /** The parameters of those members, each with the one here that takes its decorators unless it has its own. */
  heirs?: Heir[];
  /** Whether it is a constructor whose parameter properties cannot be left to TypeScript. */
  spellsOutProperties?: boolean;
  defaults?: LentDefault[];
  /** Variable to set to `this`, for an `original` inside a nested function. */
  thisVariable?: string;
  /** The constructor that this one calls as `original`. */
  original?: InlinedConstructor;
  /** The plan of a field that uses `original`. */
  field?: FieldPlan;
  /** The replacement that keeps this overload signature of a replaced method, and whose modifiers it gets. */
  signatureOf?: Member;
  nested?: TypePlan;
  /** An enum member that would otherwise count on from the part before. */
  startsAtZero?: boolean;
}

/** A field, with what it keeps of the fields that it replaces. */
export interface FieldPlan {
  member: Member;
  modifiers: readonly FieldModifier[];
  accessibility: Member["accessibility"];
  /** The field whose type is the one to write. */
  typedBy?: Member;
  original?: EarlierValue;
}

/** What `original` stands for in a field's initialiser. */
export interface EarlierValue {
  form: InitializerForm;
  earlier: FieldPlan;
  /** The parameter that holds the earlier value. */
  variable: string;
  /** The parameter that holds `this`, for an `original` inside a function that has its own. */
  thisVariable?: string;
  /** The variable for an object whose functions take their types from the earlier value. */
  resultVariable?: string;
}

export interface LentDefault {
  from: Parameter;
  declaration: Member;
  to: Parameter;
  /** The implementation's name for each earlier parameter that the default uses, by the position of the use. */
  renames: Map<number, string>;
}

/** The replaced constructor, as an arrow function: only there can it call `super` for the same `this`. */
export interface InlinedConstructor {
  variable: string;
  constructor: KeptMember;
  /** Stands in for `arguments`, which an arrow function lacks. */
  argumentsVariable?: string;
}

/** `#name = void (this.field = initialiser)`, after all the other fields. */
export interface FieldInitializer {
  kind: "initializer";
  field: Member;
  /** Its initialiser may build on those of earlier fields. */
  plan: FieldPlan;
  privateName: string;
}

export type ExportClause =
  | { kind: "named"; from?: ModuleSource; entries: { local: string; exported: string; isTypeOnly: boolean }[] }
  /** `export * from`, or with `exported`, `export * as exported from`. */
  | { kind: "star"; from: ModuleSource; exported?: string; isTypeOnly: boolean };

export interface Facade {
  shebang?: string;
  /** The specifier of the home. */
  home: string;
  /** The exports of an ES module. */
  exports: ExportClause[];
  /** Bare imports to go first, where `exports` alone would load modules out of their turn. */
  imports: ModuleSource[];
  /**
   * What a CommonJS facade needs: whether the home fills in this file's `module`, and the names that it is known to
   * assign.
   */
  commonJs?: { lendsModule: boolean; names: string[] };
}

/** Why an edit is made. A type checker wants the names, but has to see the calls of hooks as they were written. */
export type Purpose = "name" | "function-name" | "hook" | "original" | "location" | "commonjs" | "layout";

export type Edit = Span & { purpose: Purpose } & (
    | {
        /** An identifier, or a whole `namespace.name`. */
        kind: "rename";
        name: string;
        /** What to write instead inside a renamed class, if that is emitted as `let Row$1 = class Row {}`. */
        nameInOwnClass?: string;
      }
    | { kind: "expression"; code: string }
    /** A string, or the start of a template. */
    | { kind: "specifier"; specifier: string }
    /** A statement, a declarator, or a property of a pattern. */
    | { kind: "remove"; what: "statement" | "binding" }
    /** `#hook in object`. */
    | { kind: "failed-brand-check" }
    | {
        kind: "hook-call";
        /** Whether the call stays, as `receiver.hook?.(…)`. */
        isKept: boolean;
        /** Its value when there is no such method. */
        fallback?: string;
        /** The variable that holds the receiver, if a `?.` may skip the call and with it the fallback. */
        receiverVariable?: string;
      }
    /** `export = value` */
    | { kind: "export-assignment"; target: string }
    /** A block that holds parts. */
    | { kind: "block"; items: Item[] }
  );
