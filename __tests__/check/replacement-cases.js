// The cases of `check` for `original` in an initialiser, for kept overloads and for a replaced base.
module.exports = {
  "fields/marks.ts": `
export const mark = (_value: unknown, _context: ClassFieldDecoratorContext<unknown, string>) => {};
export const watch = (_value: unknown, _context: ClassAccessorDecoratorContext) => {};
export interface Limits { size: number; retries?: number }
export class Root { kind = ""; inherited: string | number = ""; }`,
  "fields/Wire.generated.ts": `
import { mark, watch, Root, type Limits } from "./marks.js";
export partial class Wire<T> extends Root {
  @mark readonly title!: string;
  note?: (string | null);
  protected secret = 1;
  override kind = "wire";
  declare inherited: string;
  @watch accessor count = 0;
  static readonly version = "v1";
  #last?: T;
  limits: Limits = { «2322»size: "large" };
  calls = { list: (page = 1) => [this.title, page] as const };
  pets = { find: (id: string, exact = false) => [id, exact], count: () => 1 };
  tags?: string[];
  send = (text: string, times = 1) => text.length * times;
  load = <U>(value: U) => [value];
  named = function (this: { title: string }) { return this.title; };
  handler: (event: { id: number }) => void = () => {};
  narrowed = (id: number) => id;
  dropped = [1];
  stored?: number = 1;
  close(reason: string) { return reason; }
}`,
  "fields/Wire.ts": `
import { mark } from "./marks.js";
export partial class Wire<T> {
  /** @replace */ @mark title = original();
  /** @replace */ note = original();
  /** @replace */ secret = original();
  /** @replace */ kind = original();
  /** @replace */ inherited = original();
  /** @replace */ count = original();
  /** @replace */ static version = original();
  /** @replace */ #last = original();
  /** @replace */ limits = { ...original(), «2322»retries: "3" };
  /** @replace */ calls = { ...original(), first() { return original().list(«2345»"1")[0]; }, again: () => this.calls.list() };
  /** @replace */ pets = { ...original(), find: (id, exact) => original().find(id.«2339»size, exact), age: (years = 1) => years };
  /** @replace */ tags = [...«2488»original()];
  /** @replace */ send = (text, times) => (times === 0 ? Number(this.send(text)) : original(text.trim(), times));
  /** @replace */ load = <U>(value: U, extra: U) => [...original(value), extra];
  /** @replace */ named = () => original().«2339»toFixed2();
  /** @replace */ handler = (event) => original({ id: event.«2339»name });
  /** @replace */ narrowed = (id) => «2322»String(original(id));
  /** @replace */ dropped = [...original(), original().«2339»size];
  /** @replace */ stored = original() + 1;
  /** @replace */ close = (reason: string) => original(«2345»reason.length);
  last(): T | undefined { return this.#last; }
}`,
  "fields/Wire.z.ts": `
export partial class Wire<T> {
  /** @replace */ send = (text: string) => original(text) > 0;
  /** @replace */ dropped = "plain";
  /** @replace */ get stored() { return original(); }
  /** @replace */ set stored(value) { original(value); }
}
export partial class Plain { name!: string; size = 1; }
partial class Plain { /** @replace */ name = original(); /** @replace */ size = original() * 2; }`,
  "fields/use.ts": `
import { Plain, Wire } from "./Wire.z.js";
const wire = new Wire<number>();
wire.«2540»title = "";
wire.«2445»secret;
«18049»wire.note.length;
export const types: [string, "v1", string, boolean, string[], number, string] =
  [wire.inherited, Wire.version, wire.calls.first(), wire.send("a"), wire.load("a", "b"), wire.count, wire.dropped];
export const pets: [unknown[], number, number] = [wire.pets.find("a"), wire.pets.count(), wire.pets.age()];
export const plain: Plain = { name: "", size: 1 };`,
  "fields/Pet.js": `// @ts-check
export partial class Pet {
  /** @type {string | null} */
  name = null;
  tricks = { sit: 1 };
}
partial class Pet {
  /** @replace */ name = original();
  /** @replace */ tricks = { ...original(), roll: original().«2339»stay };
}
«2322»new Pet().name = 1;`,

  "overloads/Store.generated.ts": `
export partial class Store {
  constructor(name: string);
  constructor(id: number, exact: boolean);
  constructor(_key: string | number, _exact?: boolean) {}
  public get(id: string): string;
  public get(id: number, raw?: boolean): number;
  public get(id: string | number, _raw = false): string | number { return id; }
  static parse(text: string): Store;
  static parse(texts: string[]): Store[];
  static parse(_input: unknown): unknown { return []; }
  protected own(id: string): string;
  protected own(id: unknown) { return id; }
  unfit(id: string): string;
  unfit(id: unknown) { return id; }
}
export abstract partial class Shelf {
  abstract put(id: string): string;
  abstract put(id: number): number;
}`,
  "overloads/Store.ts": `
export partial class Store {
  /** @replace */ constructor(key: string | number, exact?: boolean) { original(key, exact); }
  /** @replace */ get(id: string | number, raw?: boolean) { original("a").trim(); original(«2769»true); return original(id, raw); }
  /** @replace */ static parse(_input: unknown): unknown { return []; }
  /** @replace */ own(id: boolean): boolean;
  own(id: unknown) { return id; }
  /** @replace */ «2394»unfit(id: number) { return id; }
}
export partial class Shelf {
  /** @replace */ put(id: unknown) { return id; }
}`,
  "overloads/Store.z.ts": `
export partial class Store {
  /** @replace */ get(id: string | number) { original(1).toFixed(); return original(id); }
}`,
  "overloads/use.ts": `
import { Store, type Shelf } from "./Store.js";
const store = new Store(«2345»1);
export const types = (shelf: Shelf): [string, number, Store[], boolean, number] =>
  [store.get("a"), store.get(1, true), Store.parse([""]), store.own(true), shelf.put(1)];`,

  "bases/stages.ts": `
export class Stage<T = string> { key?: T; }
export abstract class FadingStage<T> extends Stage<T> { fade() {} abstract paint(): void; }
export class Other { width = ""; }
export class Wide { width = 1; }`,
  "bases/scenes.generated.ts": `
import { Stage, Wide } from "./stages.js";
export partial class Intro<T> extends Stage<T> {}
export partial class Outro extends Wide {}
export partial class Credits extends Stage<string> {}`,
  "bases/scenes.ts": `
import { FadingStage, Other } from "./stages.js";
/** @replace */ export partial class Intro<T> extends FadingStage<T> { paint() { this.fade(); } }
/** @replace */ export partial class Outro extends «2322»Other {}
/** @replace */ export partial class «2515»Credits extends «2322»FadingStage<number> {}`,
};
