// With `--watch --runInBand`, one process runs every test, and keeps each output for as long as its file's timestamp and
// the configuration, as JSON, stay the same. So the transformer's part of the configuration counts the changes to parts.
import { lookAgain, type Dependencies } from "../../merger/dependencies";

const COUNTER = "partialClassesChanges";
const COUNTER_AS_JSON = new RegExp(String.raw`,"${COUNTER}":\d+|"${COUNTER}":\d+,?`, "g");

/** Workers are started afresh for each run. */
const isLongLived = process.argv.some((argument) => /^--watch(?:All|-all)?(?:=true)?$/.test(argument));

const followed = new WeakMap<object, Map<string, Dependencies>>();

export function followInProcess(transformerConfig: object | undefined, dependencies: Dependencies): void {
  if (!isLongLived || !transformerConfig) return;
  if (!followed.has(transformerConfig)) {
    const files = new Map<string, Dependencies>();
    let changes = 0;
    const toJSON = (): object => ({
      ...transformerConfig,
      [COUNTER]: (changes += Number(refresh(files))) || undefined,
    });
    Object.defineProperty(transformerConfig, "toJSON", { value: toJSON });
    followed.set(transformerConfig, files);
  }
  followed.get(transformerConfig)!.set(dependencies.compilation.path, dependencies);
}

/** The count has no place in the key on disk, which would then change for every file. */
export function stableConfigString(configString: string): string {
  return configString.includes(COUNTER) ? configString.replace(COUNTER_AS_JSON, "") : configString;
}

/** A worker is sent the configuration as JSON, count included. */
export function withoutCount(transformerConfig: object = {}): object {
  return Object.fromEntries(Object.entries(transformerConfig).filter(([key]) => key !== COUNTER));
}

/** Whether any output is out of date. Then Jest asks for every file again, so they are all forgotten. */
function refresh(files: Map<string, Dependencies>): boolean {
  lookAgain([...files.values()]);
  const hasChanged = [...files.values()].some((known) => known.refreshed().fingerprint !== known.fingerprint);
  if (hasChanged) files.clear();
  return hasChanged;
}
