// Cache keys.
import { createHash } from "node:crypto";
import type { FileText } from "../diagnostics/diagnostic";
import type { Plan } from "../plan/plan";

const { version } = require("../../package.json") as { version: string };

const textDigests = new WeakMap<FileText, string>();
const planKeys = new WeakMap<Plan, string>();

/** Makes a short name for these values, and for the version of this package that compiles them. */
export function digestOf(values: Iterable<string>): string {
  const hash = createHash("sha1").update(version);
  for (const value of values) hash.update(`\0${value.length}\0`).update(value);
  return hash.digest("hex");
}

/** The digest of a file's text, which is kept: a large generated file outlives many edits of its parts. */
export function digestOfText(file: FileText): string {
  if (!textDigests.has(file)) textDigests.set(file, digestOf([file.text]));
  return textDigests.get(file)!;
}

/** The key of every file of a group. It changes whenever their output, errors or warnings may. */
export function keyOfPlan(plan: Plan): string {
  if (!planKeys.has(plan)) planKeys.set(plan, digestOf(inputsOf(plan)));
  return planKeys.get(plan)!;
}

function* inputsOf({
  group: { files, home, view, isInMemory },
  layout,
  diagnostics,
  warnings,
}: Plan): Generator<string> {
  yield home?.path ?? "";
  yield files.map(isInMemory).join();
  const definitions = layout?.linked.definitions;
  for (const file of files) {
    const owner = view.packageOf(file.path);
    yield* [file.path, digestOfText(file), owner.idOf(file.path), JSON.stringify(owner.options)];
    for (const request of file.requests) {
      yield definitions?.targetOf(request)?.path ?? view.resolve(request.specifier, file.path) ?? "";
      for (const binding of request.bindings) yield definitions?.of(binding)?.id ?? "";
    }
  }
  for (const { message, places } of [...diagnostics, ...warnings])
    yield* [message, ...places.map((at) => `${at.file.path}:${at.start}`)];
}
