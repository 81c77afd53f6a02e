// Finds the function or constant that a top-level `@replace` takes the place of. A replacement is tied to each earlier
// file around it that declares the name, and those ties are followed both ways, so every file finds the same chain.
import path from "node:path";
import { ambiguousTarget } from "../diagnostics/catalogue";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { isStamped } from "../generate/stamp";
import { atValue, isReplacement, valueNamed, type Value } from "../model/values";
import { mayHaveLink } from "../syntax/mentions";
import { mayHaveMarker } from "../syntax/parse";
import { mayHaveType } from "./joining";
import { mayDeclareValue, mayReplaceAnyValue, mayReplaceValue, type LookUp } from "./namespace";
import { inPartOrder, isGenerated } from "./part-order";
import { narrowClaim, pickingLine, pickOf, type Claim } from "./picks";
import type { Source } from "./source";
import type { View } from "./view";

/** What the search for a group lends to this one. */
export interface Surroundings {
  view: View;
  /** The other files that one is linked to, and those that `lookUp` gives in its namespaces. */
  filesAround(source: Source, lookUp: LookUp, name: string): Source[];
  /** Where to add a file that matters and cannot be read. */
  failures: Set<Diagnostic>;
}

/**
 * Whether a file has nothing but values, of which nobody replaces any. It goes by text alone, so that a generated
 * module of functions is not analysed until it is extended.
 */
export function isLeftAlone(source: Source, view: View): boolean {
  const { path: file, text, problem } = source;
  if (problem || mayHaveType(text) || mayHaveMarker(text) || mayHaveLink(text)) return false;
  const replacers = view.namespacesOf(file).flatMap((index) => view.find(mayReplaceAnyValue, index, ""));
  return !replacers.some(({ replacedNames }) => replacedNames.some((name) => source.mentions(name)));
}

export class Replacements {
  /** Each has a value and then its replacements, in part order. */
  readonly chains: Value[][] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly settled = new Set<string>();

  constructor(private readonly around: Surroundings) {}

  /** Adds the chains that this file has a value in. Returns their files, and those of any that is ambiguous. */
  collect(source: Source): Source[] {
    const file = source.summary();
    if (!file) return [];
    const tagged = file.replaceTags.flatMap(({ name }) => name ?? []);
    const mayBeReplaced = this.hasReplacersAround(source) && this.isOpen(source);
    const names = mayBeReplaced ? file.top.bindings.keys() : tagged;
    return [...names].flatMap((name) => (this.settled.has(keyOf(source, name)) ? [] : this.collectChain(name, source)));
  }

  /** Whether any file around this one replaces a value. One look spares a search for each of its names. */
  private hasReplacersAround(source: Source): boolean {
    return this.around.filesAround(source, mayReplaceAnyValue, "").some((other) => other.replacedNames.length > 0);
  }

  private collectChain(name: string, start: Source): Source[] {
    const claim = narrowClaim(this.search(name, start), name, start, this.around.view);
    if (claim.extenders.length === 0 || claim.candidates.length === 0) return [];
    const sources = this.inOrder([...claim.candidates, ...claim.extenders]);
    for (const source of sources) this.settled.add(keyOf(source, name));
    if (claim.candidates.length > 1) {
      this.reportAmbiguity(name, claim);
    } else {
      const chain = sources.slice(sources.indexOf(claim.candidates[0]!));
      if (chain.length > 1) this.chains.push(chain.map((source) => valueIn(source, name)));
    }
    return sources;
  }

  private search(name: string, start: Source): Claim {
    const claim: Claim = { extenders: [], candidates: [] };
    const reached = new Set(valueNamed(start.summary()!, name) ? [start] : []);
    for (const source of reached) {
      const replaces = isReplacement(valueIn(source, name));
      (replaces ? claim.extenders : claim.candidates).push(source);
      for (const other of replaces ? this.targetsOf(source, name) : this.replacersOf(source, name)) reached.add(other);
    }
    return claim;
  }

  private targetsOf(replacer: Source, name: string): Source[] {
    return this.around
      .filesAround(replacer, mayDeclareValue, name)
      .filter(
        (other) =>
          other.mentions(name) &&
          this.isBefore(other, replacer) &&
          this.isOpen(other) &&
          this.roleOf(other, name) === "target",
      );
  }

  private replacersOf(target: Source, name: string): Source[] {
    return this.around
      .filesAround(target, mayReplaceValue, name)
      .filter(
        (other) =>
          other.replacedNames.includes(name) && this.isBefore(target, other) && this.roleOf(other, name) === "replacer",
      );
  }

  /** Whether other files may replace this one's values. */
  private isOpen(source: Source): boolean {
    const { path: file, text, output } = source;
    if (output || isStamped(text) || this.around.view.packageOf(file).unmarked.matches(file)) return true;
    return mayHaveMarker(text) && source.hasPartialType;
  }

  private roleOf(source: Source, name: string): "target" | "replacer" | undefined {
    const file = source.summary();
    if (!file) this.around.failures.add(source.problem!);
    const value = file && valueNamed(file, name);
    return value && (isReplacement(value) ? "replacer" : "target");
  }

  private inOrder(sources: Source[]): Source[] {
    return inPartOrder(sources, (source) => isGenerated(source, this.around.view.packageOf(source.path)));
  }

  private isBefore(first: Source, second: Source): boolean {
    return this.inOrder([second, first])[0] === first;
  }

  private reportAmbiguity(name: string, { extenders, candidates }: Claim): void {
    const undecided = extenders.filter((extender) => !pickOf(extender, name, candidates, this.around.view));
    const [replacements, choices] = [undecided, candidates].map((sources) =>
      this.inOrder(sources).map((source) => valueIn(source, name)),
    ) as [Value[], Value[]];
    const places = [
      ...replacements.map((value) => atValue(value, "picks none")),
      ...choices.map((value) => atValue(value, "could be meant")),
    ];
    const { file } = replacements[0]!;
    const lines = choices.map((choice) => pickingLine(file, name, choice.file));
    this.diagnostics.push(ambiguousTarget(places, name, path.basename(file.path), lines));
  }
}

function valueIn(source: Source, name: string): Value {
  return valueNamed(source.summary()!, name)!;
}

function keyOf(source: Source, name: string): string {
  return `${name} ${source.path}`;
}
