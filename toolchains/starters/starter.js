// A project that a generator has just made. Its dependencies are those of this folder, so that their versions are locked.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { createProject } = require("../support/project");
const { runTool } = require("../support/servers");

const programOf = (name) => fs.realpathSync(path.join(__dirname, "node_modules/.bin", name));

/** A class that works only if its two parts are merged: the hook is declared in one and implemented in the other. */
const PARTS = {
  "src/Greeter.generated.ts": `export partial class Greeter {
  #words = ["Hello"];
  partial onGreeting(): void;
  greet(): string {
    this.onGreeting();
    return this.#words.join(" ");
  }
}
`,
  "src/Greeter.ts": `export partial class Greeter {
  partial onGreeting(): void {
    this.#words.push("from a part");
  }
}
`,
};

/** `generator` is the command that fills the folder `app`. With none, that folder is empty. */
async function createStarter(generator, env) {
  const parent = createProject();
  const inApp = (name) => path.join("app", name);
  const root = parent.path("app");
  if (generator) await runTool(parent.root, [programOf(generator[0]), ...generator.slice(1)], { env });
  else fs.mkdirSync(root);

  const init = (flag, status) => runTool(root, [programOf("partial-classes"), "init", flag], { status });
  const npm = (script) => [process.env.npm_execpath, "run", script];
  const starter = {
    root,
    read: (name) => parent.read(inApp(name)),
    write: (files) =>
      parent.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [inApp(name), text]))),
    replace: (name, text, replacement) => starter.write({ [name]: starter.read(name).replace(text, replacement) }),
    run: (script, status) => runTool(root, npm(script), { env, status }),

    /** Runs `init --yes`, does what it says to with `install`, and adds the parts. */
    async setUp(install = () => {}) {
      await init("--check", 1);
      const printed = await init("--yes");
      assert.doesNotMatch(printed, /By hand/);
      install(printed);
      await init("--check");
      assert.match(await init("--yes"), /^There is nothing to change/);
      starter.write(PARTS);
    },
  };
  return starter;
}

module.exports = { createStarter };
