// An ES module that also serves `require` may assign to `module.exports`, under a guard. Compiled to CommonJS, that
// throws away what it has exported so far, and with it what a home exports for its facades.
import type { CodeItem } from "./layout";
import type { Names } from "./names";

/** Returns the statement that puts those exports on the new object. `variables` has each one's variable, by its name. */
export function restoreExports(variables: Map<string, string>, names: Names): CodeItem[] {
  if (variables.size === 0) return [];
  const [define, object] = [`${names.builtIn("Reflect")}.defineProperty`, names.builtIn("Object")];
  // The setter is for the assignments to `exports` that keep a compiled variable's export up to date.
  const lines = Array.from(
    variables,
    ([name, variable]) =>
      `${define}(${object}(module.exports), ${JSON.stringify(name)}, { get: () => ${variable}, set() {} });`,
  );
  return [{ kind: "code", purpose: "commonjs", code: `if (typeof module === "object") { ${lines.join(" ")} }` }];
}
