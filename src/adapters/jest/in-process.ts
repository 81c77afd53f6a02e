// With `--watch --runInBand`, one process runs every test, and keeps each output for as long as its file's timestamp and
// the configuration, as JSON, stay the same. So the transformer's part of the configuration counts the changes to parts.
import type { Merger } from "../../merger/merger";

const COUNTER = "partialClassesChanges";
const COUNTER_AS_JSON = new RegExp(String.raw`,"${COUNTER}":\d+|"${COUNTER}":\d+,?`, "g");

/** Whether this is Jest's main process in watch mode. Workers are started afresh for each run. */
const isLongLived = process.argv.some((argument) => /^--watch(?:All|-all)?(?:=true)?$/.test(argument));

const mergers = new Set<Merger>();
let changes = 0;

/** In watch mode, makes a transformer's configuration differ as JSON after each change that the merger sees. */
export function followInProcess(transformerConfig: object | undefined, merger: Merger): void {
  if (!isLongLived || !transformerConfig) return;
  mergers.add(merger);
  const toJSON = (): object => ({ ...transformerConfig, [COUNTER]: countChanges() || undefined });
  if (!("toJSON" in transformerConfig)) Object.defineProperty(transformerConfig, "toJSON", { value: toJSON });
}

/** Takes the count out of the key on disk, which would otherwise change for every file. */
export function stableConfigString(configString: string): string {
  return configString.includes(COUNTER) ? configString.replace(COUNTER_AS_JSON, "") : configString;
}

/** Takes the count out of a configuration, which a worker is sent as JSON. */
export function withoutCount(transformerConfig: object = {}): object {
  return Object.fromEntries(Object.entries(transformerConfig).filter(([key]) => key !== COUNTER));
}

function countChanges(): number {
  for (const merger of mergers) changes += merger.invalidate().length;
  return changes;
}
