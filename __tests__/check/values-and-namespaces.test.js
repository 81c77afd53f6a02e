// `check` and declarations for replaced functions and constants, and for namespace blocks that merge.
const { fixtureNames, readFixture } = require("../support/fixture");
const { OPTIONS, createProject, errorsIn, withoutExpectations } = require("./project");

const STRICTEST = { ...OPTIONS, noUnusedLocals: true, allowJs: true, lib: ["es2022", "dom"] };
const MANIFEST = { type: "module", partialClasses: { unmarked: ["**/*.gen.*"] } };

/** `«code»` stands before each place that must get an error; no other may. */
const CASES = {
  "sdk/sdk.gen.ts": `
export type Mode = "fast" | "safe";
export interface Settings { retries: number; proxy?: string }
export const RETRIES = 3;
export const LABEL = "pets";
export const mode: Mode = "safe";
export const settings: Settings = { retries: 1 };
export const checked: Settings = { retries: 1 };
export const codec: { parse(text: string): number } = { parse: Number };
export const onError: (status: number) => string = (status) => String(status);
export const getPet = (id: string) => ({ id });
export const send = <T>(body: T, retries?: number) => ({ body, retries });
export const skip = (count: number) => count;
export const Wire: { encode(text: string, pad?: number): string; size(): number } = { encode: String, size: () => 1 };
const hidden = 1, unused = 2;
function fail(status: number, text: string): string { return status + text; }
export function size(this: string[], more: number) { return this.length + more; }
export function narrowed(id: string | number) { return String(id); }
export function find(id: number): number;
export function find(id: string): string;
export function find(id: number | string): number | string { return id; }
export const all = () => [fail(404, ""), mode === "fast", settings.proxy, hidden, unused];`,
  "sdk/sdk.ts": `
/** @replace */ export const RETRIES = 5;
/** @replace */ const «2322»LABEL = 1;
/** @replace */ const mode = "safe";
/** @replace */ const settings = { retries: 2 };
/** @replace */ const checked = { «2322»retries: "two" };
/** @replace */ const codec = { ...original(), more: true };
/** @replace */ const onError = (status) => original(status).trim() + status.«2339»trim();
/** @replace */ const getPet = (...args: Parameters<typeof original>) => ({ ...original(...args), at: original(«2345»1) });
/** @replace */ const send = (body, retries) => original(body, retries ?? 1);
/** @replace */ const skip = (count) => count + 1;
/** @replace */ const Wire = {
  ...original(),
  encode: (text, pad) => original().encode(text.trim(), pad),
  size: () => «2322»"large",
  twice: (text: string) => Wire.encode(text) + Wire.size(),
};
/** @replace */ const unused = 3;
/** @replace */ function size(this: string[], more: number) { return original(more) + original(«2345»"1"); }
/** @replace */ function fail() { return "failed"; }
/** @replace */ function «2322»narrowed(id: string) { return id; }
/** @replace */ function find(id: number | string): number | string { return original(id); }`,
  "sdk/use.ts": `
import { Wire, codec, find, getPet, send } from "./sdk.gen.js";
export const kept = [send(1).body.toFixed(), Wire.encode("a"), Wire.twice("a").«2551»toFixed()];
export const used = [codec.more, codec.parse("1").toFixed(), find("a").length, getPet("a").at.id, find(1).«2339»length];`,

  "overloads/parse.gen.ts": `
export function parse(text: string): string;
export function parse(text: number): number;
export function parse(text: string | number) { return text; }`,
  "overloads/parse.ts": `
/** @replace */ export const parse = (text: any): any => original(text);
export const kept = [parse("a").length, parse(1).«2339»length];`,

  "picks/billing.gen.ts": `export class Fault { invoice = 1; }`,
  "picks/shipping.gen.ts": `export class Fault { parcel = 1; }`,
  "picks/Fault.ts": `
import { Fault } from "./billing.gen.js";
export partial class Fault { describe() { return this.invoice + this.«2339»parcel; } }`,
  "picks/use.ts": `
import * as billing from "./billing.gen.js";
import * as shipping from "./shipping.gen.js";
export const described = [new billing.Fault().describe(), new shipping.Fault().«2339»describe()];`,

  "script/math.gen.js": `// @ts-check
/** @param {number} value */
export function half(value) { return value / 2; }`,
  "script/math.js": `// @ts-check
/** @replace
 * @param {number} value */
function «2322»half(value) { return String(original(value)); }`,

  "depot/depot.gen.ts": `
export namespace depot.v1 {
  const secret = 1;
  export class Crate { weight = secret; }
  export class Pallet { crates: depot.v1.Crate[] = []; heaviest() { return this.crates[0]!.double(); } }
}`,
  "depot/Crate.ts": `
export namespace depot.v1 {
  export partial class Crate {
    double() { return this.weight * 2; }
    stack(): Pallet { return new Pallet(«2554»1); }
    wrong() { const «2322»text: string = this.weight; return text; }
  }
}`,
};

/** The TypeScript fixtures of both features, each in a folder. They are sound, and must get no error. */
function fixtureFiles() {
  const names = fixtureNames().filter((name) => /^(?:values|namespaces)\//.test(name));
  return Object.fromEntries(
    names.flatMap((name) =>
      Object.entries(readFixture(name).files).flatMap(([file, text]) =>
        file.endsWith(".ts") ? [[`${name}/${file}`, text.toString()]] : [],
      ),
    ),
  );
}

test.each(["6", "7.1"])("TypeScript %s reports each error at its place, and no other", (version) => {
  const { files, expected } = withoutExpectations({ ...fixtureFiles(), ...CASES });
  const project = { ...files, "package.json": MANIFEST, "tsconfig.json": { compilerOptions: STRICTEST } };
  const { stdout } = createProject(project, version).check();
  expect(errorsIn(stdout)).toEqual(expected);
  expect(stdout).not.toMatch(/original_|__partial/);
});

test("a consumer of the declarations sees the replacements and the merged namespace", () => {
  const project = createProject({
    "package.json": MANIFEST,
    "tsconfig.json": { compilerOptions: { ...OPTIONS, rootDir: "src" }, include: ["src"] },
    "src/sdk.gen.ts": `
export interface Pet { name: string }
/** Makes pets. */
export const Pet: { create(): Pet } = { create: () => ({ name: "" }) };
export function find(id: number): number;
export function find(id: string): string;
export function find(id: number | string): number | string { return id; }
export function log(text: string, level: number): void { void [text, level]; }
export namespace depot.v1 { export class Crate { weight = 1; } }`,
    "src/sdk.ts": `
/** @replace */ export const Pet = { ...original(), isPet: (value: unknown) => value !== null };
/** Finds by id. @replace */ function find(id: number | string): number | string { return original(id); }
/** @replace */ function log(): void {}
export namespace depot.v1 { export partial class Crate { double() { return this.weight * 2; } } }`,
    "consumer/tsconfig.json": { compilerOptions: { ...OPTIONS, skipLibCheck: false, noEmit: true } },
    "consumer/main.ts": `
import { Pet, depot, find, log } from "../types/sdk.gen.js";
const pet: Pet = Pet.create();
log("text", 1);
export const wrong: string[] = [Pet.isPet(pet), find(1), find("a"), new depot.v1.Crate().double()];`,
  });
  expect(project.check("--declaration", "--outDir", "types")).toMatchObject({ status: 0, stdout: "" });
  expect(project.read("types/sdk.d.ts") + project.read("types/sdk.gen.d.ts")).not.toMatch(/@replace/);
  expect(project.read("types/sdk.d.ts") + project.read("types/sdk.gen.d.ts")).toMatch(
    /Makes pets\. \*\/\s+(?:export )?declare const Pet:/,
  );
  expect(errorsIn(project.tsc("-p", "consumer").stdout)).toEqual(
    [33, 49, 69].map((column) => `consumer/main.ts(5,${column}) 2322`),
  );
});

test("warns of `@replace` in a class that was meant to be partial", () => {
  const { status, stdout } = createProject({
    "package.json": MANIFEST,
    "api.gen.ts": "export class Api { get() {} }\nexport class Scene {}\nexport class Joined { get() {} }",
    "Api.ts": "export class Api { /** @replace */ get() {} }",
    "Scene.ts": "/** @replace */ export class Scene extends Map {}",
    "Joined.ts": "export partial class Joined { /** @replace */ get() {} }",
  }).check();
  expect(stdout.match(/(?<=\[nothing-to-replace\] `)\w+/g).sort()).toEqual(["Api", "Scene"]);
  expect(status).toBe(0);
});
