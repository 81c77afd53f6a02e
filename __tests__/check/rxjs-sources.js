const fs = require("node:fs");
const path = require("node:path");

/** The sources of rxjs, from path to text, with a strict tsconfig. */
function rxjsSources(compilerOptions) {
  const root = path.dirname(require.resolve("rxjs/package.json"));
  const names = fs.readdirSync(path.join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const options = { strict: true, target: "es2022", module: "preserve", lib: ["esnext", "dom"], types: [] };
  return {
    ...Object.fromEntries(
      names.map((name) => [
        `src/${name.replaceAll(path.sep, "/")}`,
        fs.readFileSync(path.join(root, "src", name), "utf8"),
      ]),
    ),
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...options, skipLibCheck: true, ...compilerOptions },
      include: ["src"],
    }),
  };
}

module.exports = { rxjsSources };
