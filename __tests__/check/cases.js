// One project, with a folder for each case. `«code»` stands before each place that must get an error; no other may.
const { OPTIONS } = require("./project");

const STRICTEST = { noUnusedLocals: true, noUnusedParameters: true, noImplicitOverride: true };
const generate = [
  { template: "template/entity.ts.vm", model: "template/model.json", output: "template/${name}.generated.ts" },
];

module.exports = {
  "package.json": { type: "module", partialClasses: { exclude: ["**/*.debug.ts"], generate } },
  "tsconfig.json": {
    compilerOptions: { ...OPTIONS, ...STRICTEST, verbatimModuleSyntax: true, jsx: "preserve", allowJs: true },
    exclude: ["**/hidden", "node_modules"],
  },

  "members/Person.generated.ts": `
export partial class Person {
  #name = "";
  private age: number;
  «2564»forgotten: string;
  rename(name: string) { this.#name = name; return this.greet(«2554»1); }
}`,
  "members/Person.ts": `\uFEFF// Ünïcödé 😀\r
export partial class Person {\r
  constructor() { this.age = 1; }\r
  greet() { const /* 😀 */ «2322»text: number = this.#name; return text + this.age; }\r
}\r
`,
  "members/use.ts": `
import { Person } from "./Person.generated.js";
new Person().greet();
new Person().«2341»age;`,

  "hooks/Order.generated.ts": `
import type { Change } from "./change.js";
import { describe } from "./change.js";
export partial class Order {
  #total = 0;
  partial onFree(change: Change, note: string): void;
  partial onUncalled<T>(value: T): void;
  partial onTaken(total: number): void;
  partial onNarrowed(id: string | number): void;
  partial onSaved(): Promise<void>;
  partial canAdd?(count: number): boolean;
  partial onEither(id: string): void;
  partial onEither(id: number, exact: boolean): void;
  partial onDefault(times = 2): void;
  partial onTypedDefault(times: number = 2): void;
  partial #onSecret(code: number): void;
  static partial onLoaded(count: number): void;
  /** @partial */ onTagged(flag: boolean): void {}
  public partial label(): string;
  partial get size(): number;
  async add(change: Change, other: Order) {
    this.onFree(change, describe(this.#total));
    this.onFree(change, «2345»1);
    this.onTaken(«2345»"wider than declared");
    this.onNarrowed(1);
    this.onEither(1, true);
    this.onEither(«2345»true);
    this.onDefault();
    this.onTypedDefault();
    this.#onSecret(«2345»"x");
    this.onTagged(«2345»0);
    other.onFree(change, "");
    Order.onLoaded(«2345»"x");
    await this.onSaved().then(() => 1);
    let count = 0;
    if (this.onFree) count++;
    if (this.onTaken) count++;
    «2722»this.canAdd(count);
    return this.canAdd?.(count) ?? true;
  }
}`,
  "hooks/Order.ts": `
export partial class Order {
  partial onTaken(_total: unknown): void {}
  partial «1360»onNarrowed(_id: string): void {}
  partial onDefault(times: number): void { times.toFixed(); }
  partial onTypedDefault(times: number): void { times.toFixed(); }
  public partial label() { «2322»return 1; }
  partial get size(): number { return 1; }
}`,
  "hooks/change.ts": `export interface Change { by: number }\nexport const describe = (total: number) => String(total);`,
  "hooks/use.ts": `
import { Order } from "./Order.js";
new Order().«2341»onTaken(1);
new Order().«2341»onSaved();
new Order().label().trim();`,

  "shapes/shapes.ts": `
export partial class Point { x = 0; partial onMoved(): void; move() { this.onMoved(); } }
export const literal: Point = { x: 1, move() {} };
export partial class Animal { partial onBorn(): void; constructor() { this.onBorn(); } }
export partial class Dog extends Animal { partial onBorn(a: number): void; bark() { this.onBorn(1); } }
export partial class Cat extends Animal { partial onBorn(): void; partial onBorn(): void {} purr() { this.onBorn(); } }
export const animals: Animal[] = [new Dog(), new Cat()];`,

  "replace/Repo.generated.ts": `
import { onlyInReplaced } from "./base.js";
import { Base } from "./base.js";
export partial class Repo extends Base {
  readonly id: number;
  name = "";
  constructor(id: number, public size = 1) { super(«2345»id); this.id = id; }
  find(id: number): string { return String(id); }
  remove() { return onlyInReplaced(«2554»1); }
  get count(): number { return 1; }
  /** @fallback */ title() { return "default"; }
}`,
  "replace/Repo.ts": `
export partial class Repo {
  private extra: string;
  /** @replace */ constructor(key: string) { original(key.length); this.extra = key; }
  /** @replace */ find(id: number) { original(«2345»"x"); return original(id).«2551»toFixed() + this.extra + this.size; }
  /** @replace */ remove() { return 1; }
  /** @replace */ get count() { return original() + 1; }
  /** @replace */ get name() { return original().trim(); }
  /** @replace */ set name(value: string) { original(value); }
  title() { return 2; }
}`,
  "replace/Tag.ts": `
export partial class Tag { constructor(public text: string) {} }
export partial class Tag { /** @replace */ constructor() { original(«2345»1); } }`,
  "replace/base.ts": `export abstract class Base { constructor(public key: string) {} }\nexport const onlyInReplaced = () => 1;`,

  "names/A.ts": `
import { value as shared } from "./one.js";
class Row { a = 1; }
const helper = () => new Row();
const secret = 1;
export partial class A { one() { return [helper().a, shared, secret]; } }`,
  "names/A.more.ts": `
import { value as shared, «2305»missing } from "./two.js";
class Row { b = 1; }
const helper = () => new Row(), «6133»spare = 1;
export partial class A { two() { return [helper().«2339»a, { shared }.shared.trim(), missing, «2304»secret]; } }
export { Row as OtherRow };
export { «2305»absent } from "./one.js";`,
  "names/A.types.ts": `import type { Kind } from "./one.js";\npartial class A { kind?: Kind }`,
  "names/A.unaware.ts": "partial class A { other?: «2304»Kind }",
  "names/one.ts": "export const value = 1;\nexport type Kind = 1;",
  "names/two.ts": `export const value = "";`,
  "names/use.ts": `import { OtherRow } from "./A.more.js";\nnew OtherRow().«2339»c;`,

  "heritage/Box.ts": `
import { Base } from "./base.js";
export partial class Box<T extends object> extends Base<T> {}
export partial interface Options { a: number }
export partial enum Color { Red = 1 }`,
  "heritage/Box.more.ts": `
import { Base, type Sized } from "./index.js";
export abstract partial class «2420»Box<T> extends Base<T> implements Sized { keys() { return Object.keys(this.item!); } }
export partial interface Options { b: string }
export partial enum Color { Blue }
export partial enum Size { Small /* 0 */, Medium // 1
  , Large /* 2 */, }
export type Alias = Options;
export declare const injected: number;`,
  "heritage/base.ts": "export class Base<T> { item?: T; }\nexport interface Sized { size: number }",
  "heritage/index.ts": `export * from "./base.js";`,
  "heritage/barrel.ts": `export * from "./Box.js";\nexport * from "./Box.more.js";`,
  "heritage/use.ts": `
import { Box, Color, injected, type Alias, type Options } from "./barrel.js";
export const options: Options & Alias = { a: Color.Red + Color.Blue + injected, b: "" };
«2511»new Box();`,

  "kinds/Tree.ts": `
export partial class Tree<K = string> {
  static partial Node = class { a = 1 };
  partial constructor(size: number);
  protected partial onKey(key: K): K;
  partial onVisit<V>(value: V, visit: (value: V) => void): void;
  walk() { this.onVisit(1, (value) => value.«2339»trim()); }
}
export function local() {
  partial class Leaf { a = 1 }
  const step = 2
  partial class Leaf { «2322»b: string = this.a + step }
  return new Leaf()
}`,
  "kinds/Tree.more.ts": `
partial class Tree<K> {
  static partial Node = class { b() { return this.a.«2339»trim(); } };
  readonly size: number
  partial constructor(size: number) { this.size = size }
  partial onKey(other: K): K { return other }
  partial onVisit<W>(item: W, call: (value: W) => void): void { call(item) }
}`,
  "kinds/Queue.cts": "partial class Queue { a = 1 }\nexport = Queue;",
  "kinds/Queue.more.cts": "partial class Queue { b = 1 }\nexport = Queue;",
  "kinds/use.cts": `import Queue = require("./Queue.more.cjs");\nnew Queue().a.«2339»trim();`,

  "jsx/Button.ts": `
export partial class Button {
  cast(value: unknown) { const same = <T>(x: T) => x; return (<string>same(value)).«2551»toFixed(); }
}`,
  "jsx/Button.tsx": "export partial class Button { render() { return this.cast(1); } }",
  "jsx/use.ts": `import { Button } from "./Button.js";\nnew Button().render();`,

  "pragmas/Job.generated.ts": `// @ts-nocheck
/// <reference path="./hidden/globals.d.ts" />
declare const MODE: string;
export partial class Job { loose(): number { return MODE; } }`,
  "pragmas/Job.ts": `
declare const MODE: number;
export partial class Job {
  // @ts-expect-error It is a number.
  a: string = MODE;
  «2578»// @ts-expect-error It is fine.
  b: number = MODE;
  «2322»c: number = REFERENCED;
}`,
  "pragmas/Job.debug.ts": "export partial class Job { a = notChecked; }",
  "pragmas/hidden/globals.d.ts": "declare const REFERENCED: string;",

  "linked/app/Cart.ts": `import "../hidden/Cart.data.js";\nexport partial class Cart { total() { return this.rate; } }`,
  "linked/hidden/Cart.data.ts": `import "../app/Cart.js";
import { RATE } from "./rate.js";
partial class Cart { «2322»rate: string = RATE; }`,
  "linked/hidden/rate.ts": "export const RATE = 1;",
  "linked/app/Shelf.view.ts": `import "../hidden/Shelf.js";\npartial class Shelf { «2322»a: string = 1; }`,
  "linked/hidden/Shelf.ts": `import "../app/Shelf.view.js";\nexport partial class Shelf {}`,
  "linked/app/use.ts": `import { Far } from "../hidden/Far.more.js";\nnew Far().a.«2339»trim();`,
  "linked/hidden/Far.ts": "export partial class Far { a = 1; }",
  "linked/hidden/Far.more.ts": "export partial class Far {}",

  "script/Pet.js": `// @ts-check
export partial class Pet {
  /** @param {string} name */
  partial onNamed(name);
  /** @param {number} age */
  partial onAged(age);
  run() { this.onNamed(«2345»1); this.onAged(«2345»""); if (this.onNamed) this.loose(); }
}`,
  "script/Pet.more.js": "partial class Pet { partial onAged(age) { age.nothing; } loose() { return (1).nothing; } }",
  "script/Scale.js": `// @ts-check
export partial class Scale {
  /** @param {number} grams */
  partial onWeighed(grams);
  /** @param {{ unit: "g" }} reading */
  partial onRead(reading);
  /** @returns {number | undefined} */
  partial limit(); run() { this.onWeighed; this.onRead; this.limit; }
}`,
  "script/Scale.more.js": `// @ts-check
/** @typedef {{ unit: string }} Reading */
export partial class Scale {
  /** @param {string} text */
  partial «1360»onWeighed(text) { text.trim(); }
  /** @param {Reading} [reading] */
  partial onRead(reading) { reading?.unit.trim(); }
  /** @returns {string} */
  partial «1360»limit() { return ""; }
}`,
  "script/weigh.js": `// @ts-check
/** @type {import("./Scale.more.js").Reading} */
export const reading = { «2322»unit: 1 };`,
  "script/Pool.cjs": "partial class Pool { size = 1; }\nmodule.exports = { Pool };",
  "script/Pool.stats.cjs": "partial class Pool {}\nexports.limit = 8;\nexports.Pool = Pool;",
  "script/use.cjs": `// @ts-check
const stats = require("./Pool.stats.cjs");
stats.limit.«2339»trim();
new stats.Pool().size.«2339»trim();`,

  ...require("./replacement-cases"),

  "template/entity.ts.vm": "export partial class $name {\n  id: string = $id;\n}\n",
  "template/model.json": { name: "Item", id: 1 },
  "template/Item.ts": "export partial class Item { key() { return this.id.«2551»toFixed(); } }",
};
