// Babel's own scopes do not know types, so they cannot tell which `Row` an annotation means.
import type { Span } from "../diagnostics/diagnostic";
import type { Binding, BindingKind } from "./summary";

export type Meaning = "value" | "type";

export class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    readonly parent?: Scope,
    private readonly holdsVars = false,
  ) {}

  declare(name: string, kind: BindingKind, span: Span, isAmbient = false): Binding {
    if (kind === "var" && this.hoistTarget() !== this) return this.hoistTarget().declare(name, kind, span, isAmbient);
    const isValue = kind !== "type";
    const isType = kind !== "var" && kind !== "lexical" && kind !== "function";

    const known = this.bindings.get(name);
    if (!known) {
      const binding = {
        name,
        span,
        kind,
        isValue,
        isType,
        isAmbient,
        isReassigned: false,
        references: [],
        statements: [],
      };
      this.bindings.set(name, binding);
      return binding;
    }
    if (kind === "var" && known.isValue) known.isReassigned = true;
    if (isValue) known.isAmbient = isAmbient && (known.isAmbient || !known.isValue);
    if (known.kind === "import" || (isValue && (known.kind === "type" || known.kind === "namespace")))
      known.kind = kind;
    known.isValue ||= isValue;
    known.isType ||= isType;
    return known;
  }

  /** Where a `var`, or an `infer`, that stands here is declared. */
  hoistTarget(): Scope {
    return this.holdsVars || !this.parent ? this : this.parent.hoistTarget();
  }

  resolve(name: string, meaning: Meaning): Binding | undefined {
    const binding = this.bindings.get(name);
    if (binding && (meaning === "value" ? binding.isValue : binding.isType)) return binding;
    return this.parent?.resolve(name, meaning);
  }
}
