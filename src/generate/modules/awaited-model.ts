// Loads a model that has a top-level `await`, or imports a package that `require` cannot load. Builds are synchronous,
// so it runs in a process of its own, and its data comes back as a copy.
import { spawnSync } from "node:child_process";
import v8 from "node:v8";
import type { Diagnostic, FileText } from "../../diagnostics/diagnostic";
import { moduleFailed } from "../../diagnostics/template-catalogue";
import { Fault } from "../fault";
import { type InputReader, placeAt } from "../inputs";
import { RESOLVE_FLAG } from "./packages";

/** What the process writes to its descriptor 3. */
export interface Answer {
  /** Each file that it read, with the bytes that it saw. */
  reads: Map<string, Uint8Array | undefined>;
  model?: unknown;
  failure?: Diagnostic;
}

const MOST_SECONDS = 120;
const MOST_ATTEMPTS = 3;

export function loadAwaitedModel(file: FileText, inputs: InputReader): unknown {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { reads, model, failure } = runProcess(file);
    // Reading the files here makes them inputs. One that has changed since would leave the outputs stale.
    const changed = [...reads].filter(([path, seen]) => !areSame(inputs.read(path), seen));
    if (failure) throw new Fault(failure);
    if (changed.length === 0) return model;
  }
  const fix = "Save the model's files, and do not let it write to one that it reads.";
  throw new Fault(moduleFailed(placeAt(file, 0), "the files that it reads keep changing", fix));
}

function runProcess(file: FileText): Answer {
  const { output, error } = spawnSync(process.execPath, [RESOLVE_FLAG, require.resolve("./awaited-process")], {
    input: v8.serialize(file),
    // What the model prints goes to standard error, since a language server speaks on standard output.
    stdio: ["pipe", 2, 2, "pipe"],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
    timeout: MOST_SECONDS * 1000,
    maxBuffer: Infinity,
  });
  if (!error && output[3]?.length) return v8.deserialize(output[3]) as Answer;
  const isLate = (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
  const cause = isLate ? `it takes more than ${MOST_SECONDS} seconds` : (error?.message ?? "its process was ended");
  throw new Fault(moduleFailed(placeAt(file, 0), cause, "Check what it awaits."));
}

function areSame(now: Buffer | undefined, seen: Uint8Array | undefined): boolean {
  return now && seen ? now.equals(seen) : now === seen;
}
