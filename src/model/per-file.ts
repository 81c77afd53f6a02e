import type { FileSummary } from "./summary";

/** Remembers what `work` finds in a file. A large file that is not edited is then not read again for each new plan. */
export function perFile<Result extends object>(work: (file: FileSummary) => Result): (file: FileSummary) => Result {
  const results = new WeakMap<FileSummary, Result>();
  return (file) => {
    if (!results.has(file)) results.set(file, work(file));
    return results.get(file)!;
  };
}
