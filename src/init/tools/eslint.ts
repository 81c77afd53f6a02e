// ESLint's flat config.
import type { types as t } from "@babel/core";
import { calleeName } from "../config/reading";
import type { ScriptConfig } from "../config/script";
import { Code } from "../config/style";
import { CannotEdit, expect, type Container } from "../config/values";
import { PACKAGE } from "../packages";
import { PACKAGE_JSON, type Setup } from "../setup";

const ENTRY = `${PACKAGE}/eslint`;
const ADVICE = `import partialClasses from "${ENTRY}";\nexport default […, partialClasses];`;

export function setUpEslint(setup: Setup): void {
  const flat = setup.configsOf(/^eslint\.config\.[cm]?[jt]s$/, "eslint");
  const legacy = [...setup.files.named(/^\.eslintrc/), ...("eslintConfig" in setup.packageJson ? [PACKAGE_JSON] : [])];
  for (const place of flat.length > 0 ? flat : legacy) {
    setup.need({ tool: "ESLint", place, harm: "fails", advice: ADVICE, requires: "eslint" }, () => {
      if (flat.length === 0 || place.includes("eslintrc"))
        throw new CannotEdit("it takes a flat config, in eslint.config.js");
      setup.editScript(place, (config) => {
        if (config.has({ names: [ENTRY], keys: [] })) return;
        const entry = new Code(config.importDefault(ENTRY, "partialClasses"));
        for (const node of config.exported()) config.add(entriesOf(config, node), undefined, entry);
      });
    });
  }
}

/** Returns the list of entries: an array, or the arguments of `defineConfig` or `tseslint.config`. */
function entriesOf(config: ScriptConfig, written: t.Node): Container {
  const { reading } = config;
  const node = reading.resolve(written);
  if (node.type !== "CallExpression" || !["defineConfig", "config"].includes(calleeName(node) ?? ""))
    return expect("list", reading.valueOf(node), "the config");
  const list = reading.argumentsOf(node);
  const last = list.entries.at(-1);
  return last?.value.kind === "list" && last.value.start === last.start ? last.value : list;
}
