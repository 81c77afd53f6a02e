// The editor. Which one is each person's own choice, so `--check` does not depend on it.
import type { Data } from "../config/style";
import { PACKAGE } from "../packages";
import { BLANK_JSON, type Setup } from "../setup";
import { projectsOf, readTsconfig, TSCONFIG } from "../tsconfigs";

const SEE = `See node_modules/${PACKAGE}/docs/editor.md.`;

export function setUpEditor(setup: Setup): void {
  if (parseInt(setup.versionOf("typescript") ?? "") >= 7) {
    setup.notes.add(`With TypeScript 7, have your editor run \`partial-classes lsp --stdio\`. ${SEE}`);
    return;
  }
  for (const place of projectsOf(setup, setup.files.has(TSCONFIG) ? TSCONFIG : "jsconfig.json")) {
    const advice = `"compilerOptions": { "plugins": [{ "name": "${PACKAGE}" }] }`;
    const note = `Your editor has to use the project's own TypeScript, or this package's VS Code extension. ${SEE}`;
    setup.need({ tool: "Editor support", place, advice, note }, () => addPlugin(setup, place));
  }
}

function addPlugin(setup: Setup, name: string): void {
  const plugins = readTsconfig(setup, name).compilerOptions?.plugins ?? [];
  if (JSON.stringify(plugins).includes(PACKAGE)) return;
  const keys: [string, string] = ["compilerOptions", "plugins"];
  setup.editJson(
    name,
    (config) => {
      // A list of its own takes the place of the one that it inherits.
      if (config.get(config.root, ...keys)) config.append(config.root, keys, { name: PACKAGE });
      else config.set(config.root, keys, [...(plugins as Data[]), { name: PACKAGE }]);
    },
    BLANK_JSON,
  );
}
