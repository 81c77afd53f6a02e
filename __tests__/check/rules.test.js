// The diagnostics that take a look at the whole project.
const { compileAndRun } = require("../support/fixture");
const { OPTIONS, createProject, errorsIn, withoutExpectations } = require("./project");

const SEALED = {
  "sealed/Money.generated.ts": "export partial class Money { static partial Unit = class {}; }",
  "sealed/Money.ts": `/** @sealed */
export partial class Money { /** @sealed */ static partial Unit = class {}; }
export partial class Open {}
export class Near extends «sealed-base»Money {}`,
  "sealed/bank.generated.ts": "export namespace bank.v1 { export partial class Note {} }",
  "sealed/bank.ts": "export namespace bank.v1 { /** @sealed */ export partial class Note {} }",
  "sealed/far/forgery.ts": `import { bank } from "../bank.generated.js";\nexport class Fake extends «sealed-base»bank.v1.Note {}`,
  "sealed/index.ts": `export * from "./Money.generated.js";\nexport { Money as Cash, Open } from "./Money.js";`,
  "sealed/far/use.ts": `
import { Money, Cash, Open } from "../index.js";
import * as all from "../index.js";
import { Money as Aliased } from "@/sealed/index.js";
const Same = Money;
export class A extends «sealed-base»Money {}
export class B extends «sealed-base»Cash {}
export class C extends «sealed-base»all.Money {}
export class D extends «sealed-base»Aliased {}
export class E extends «sealed-base»Money.Unit {}
export const make = () => class extends «sealed-base»Same {};
export class Fine extends Open {}
export interface Shape extends Money {}
export class Holder<T extends Money> { item?: T; }
export const shadowed = (Money: typeof Open) => class extends Money {};
const mixin = (_: unknown) => Open;
export class Mixed extends mixin(Money) {}`,
};

const STATUS = "export enum Status { Open }\nexport function make() { return 1; }\nexport partial class Order {}";
const orderUsing = (module) => `import { text } from "${module}";\nexport partial class Order { f() { return text; } }`;

const CYCLES = {
  "deep/api.generated.ts": STATUS,
  "deep/Order.ts": orderUsing("./text.js"),
  "deep/text.ts": `import { labels } from "./labels.js";\nexport const text = () => labels;`,
  "deep/labels.ts": `import { Status } from "./index.js";\nexport const labels = [«import-cycle»Status.Open];`,
  "deep/index.ts": `export * from "./api.generated.js";`,

  "through-a-group/api.generated.ts": STATUS,
  "through-a-group/Order.ts": `import { User } from "./User.generated.js";\nexport partial class Order { f() { return User; } }`,
  "through-a-group/User.generated.ts": "export partial class User {}",
  "through-a-group/User.ts": `import { labels } from "./labels.js";\nexport partial class User { f() { return labels; } }`,
  "through-a-group/labels.ts": `import { Status } from "./api.generated.js";\nexport const labels = [«import-cycle»Status.Open];`,

  "read-by-the-group/api.generated.ts": STATUS,
  "read-by-the-group/Order.ts": `import { text } from "./text.js";\nexport partial class Order { static text = «import-cycle»text; }`,
  "read-by-the-group/text.ts": `import { later } from "./later.js";\nexport const text = () => later;`,
  "read-by-the-group/later.ts": `import { Status } from "./api.generated.js";\nexport const later = () => Status.Open;`,

  "direct-once/api.generated.ts": STATUS,
  "direct-once/Order.ts": orderUsing("./text.js"),
  "direct-once/text.ts": `import { Status } from "./api.generated.js";\nexport const text = «import-cycle»Status.Open;`,

  "harmless/api.generated.ts": STATUS,
  "harmless/Order.ts": orderUsing("./text.js"),
  "harmless/text.ts": `import { make, Status } from "./api.generated.js";
import { ONE } from "./index.js";
export const text = [make(), ONE, () => Status.Open];`,
  "harmless/index.ts": `export * from "./one.js";\nexport * from "./api.generated.js";`,
  "harmless/one.ts": "export const ONE = 1;",

  "only-types/api.generated.ts": STATUS,
  "only-types/Order.ts": `import { Text } from "./text.js";\nexport partial class Order { text?: Text; }`,
  "only-types/text.ts": `import { Status } from "./api.generated.js";\nexport class Text { static open = Status.Open; }`,

  "in-the-sources/api.generated.ts": `import { text } from "./text.js";\n${STATUS}\nexport const get = () => text;`,
  "in-the-sources/Order.ts": orderUsing("./text.js"),
  "in-the-sources/text.ts": `import { Status } from "./api.generated.js";\nexport const text = Status.Open;`,
};

test.each(["6", "7.1"])("sealed-base and import-cycle, with the aliases of TypeScript %s", (version) => {
  const { files, expected } = withoutExpectations({ ...SEALED, ...CYCLES });
  const compilerOptions = { ...OPTIONS, paths: { "@/*": ["./*"] } };
  const { stdout } = createProject({ ...files, "tsconfig.json": { compilerOptions } }, version).check();
  expect(errorsIn(stdout)).toEqual(expected);
  expect(stdout).toContain("(Order.ts -> User.generated.ts -> User.ts -> labels.ts -> api.generated.ts)");
  expect(stdout).toContain("sealed/Money.ts:2:22 - sealed here");
});

describe("once compiled", () => {
  const load = (folder, entry) => {
    const files = Object.entries(withoutExpectations(CYCLES).files).filter(([name]) => name.startsWith(`${folder}/`));
    return compileAndRun({ ...Object.fromEntries(files), "main.ts": `import "./${folder}/${entry}.js";` });
  };

  test.each([
    ["deep", "index"],
    ["through-a-group", "api.generated"],
    ["read-by-the-group", "text"],
  ])("the cycle in %s, which the build misses, does crash", (folder, entry) => {
    expect(() => load(folder, entry)).toThrow(/Cannot access '\w+' before initialization|of undefined/);
  });

  test.each(["index", "text", "Order"])("the harmless cycle loads from %s", (entry) => {
    expect(load("harmless", entry)).toBe("");
  });
});
