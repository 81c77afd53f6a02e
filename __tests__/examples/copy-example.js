// A copy of an example, in which the scripts of its package.json can be run.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { createWorkspace, PACKAGE_ROOT } = require("../support/workspace");

const PROGRAMS = {
  "partial-classes": [path.join(PACKAGE_ROOT, "dist/cli/main.js")],
  babel: [require.resolve("@babel/cli/bin/babel.js")],
  node: [],
};

function copyExample(name) {
  const workspace = createWorkspace();
  const isSource = (file) => !["node_modules", "dist"].includes(path.basename(file));
  fs.cpSync(path.join(PACKAGE_ROOT, "examples", name), workspace.root, { recursive: true, filter: isSource });

  /** Returns what the script's last step printed. A warning fails it as an error does. */
  function run(script) {
    let output;
    for (const step of JSON.parse(workspace.read("package.json")).scripts[script].split(" && ")) {
      const [program, ...args] = step.split(" ");
      const result = spawnSync(process.execPath, [...PROGRAMS[program], ...args], {
        cwd: workspace.root,
        encoding: "utf8",
      });
      if (result.status !== 0 || /\[[a-z]+-[a-z-]+\]/.test(result.stderr))
        throw new Error(result.stderr + result.stdout);
      output = result.stdout;
    }
    return output;
  }

  const sources = () => {
    const names = fs.readdirSync(workspace.path("src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
    return Object.fromEntries(names.map((file) => [file.replaceAll(path.sep, "/"), workspace.read(`src/${file}`)]));
  };
  return { ...workspace, run, sources };
}

module.exports = { copyExample };
