// Follows the tutorial and the README's quick start as a reader would, with the packed package. It needs the registry.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, describe, test } = require("node:test");
const { startServer } = require("../editor/tsserver");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");
const { scratch, tarball } = require("./packed");

const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_update_notifier: "false" };

/** Returns the fenced samples of a page, in order. */
function samplesOf(page) {
  const text = fs.readFileSync(path.join(PACKAGE_ROOT, page), "utf8");
  return Array.from(text.matchAll(/^```(\w+)\n([^]*?)^```/gm), ([, language, code]) => ({ language, code }));
}

function emptyFolder() {
  const workspace = createWorkspace({}, scratch);
  workspace.remove("package.json");
  return workspace;
}

/** Runs shell commands, with the tarball in place of the registry's package. The first that fails ends them. */
function shell(workspace, commands) {
  const script = commands.replace(/(?<=^npm install .*)babel-plugin-partial-classes/m, '"$TARBALL"');
  const env = { ...process.env, ...QUIET_NPM, TARBALL: tarball, NO_COLOR: "1" };
  return spawnSync("bash", ["-ec", `exec 2>&1\n${script}`], { cwd: workspace.root, env, encoding: "utf8" });
}

/**
 * Saves each sample that starts with a path, runs each shell sample, and returns all that was printed.
 * A text sample is the output of the commands above it, up to any `…`. Only those whose output shows an error may fail.
 */
function follow(workspace, samples) {
  let transcript = "";
  for (const [index, { language, code }] of samples.entries()) {
    const file = language !== "text" && /^\/\/ (\S+)\n/.exec(code)?.[1];
    if (file) workspace.write({ [file]: code });
    if (language !== "sh") continue;

    const { status, stdout } = shell(workspace, code);
    const shown = samples[index + 1]?.language === "text" ? samples[index + 1].code : undefined;
    assert.equal(status, shown?.includes(": error TS") ? 1 : 0, `${code}\n${stdout}`);
    if (shown) {
      const [start] = shown.split("…");
      assert.equal(start === shown ? stdout : stdout.slice(0, start.length), start);
    }
    transcript += stdout;
  }
  return transcript;
}

describe("the tutorial", () => {
  const workspace = emptyFolder();
  let transcript;
  before(() => (transcript = follow(workspace, samplesOf("docs/tutorial.md"))));

  test("runs the hook before and after regenerating", () => {
    assert.equal(transcript.match(/^RangeError: 5 is less than half of 40$/gm).length, 2);
  });

  test("installs with no warning of a script", () => {
    assert.match(transcript, /^added \d+ packages/m);
    assert.doesNotMatch(transcript, /npm warn.*(script|prepare)/);
  });

  test("leaves no trace of the free hook", () => {
    assert.match(workspace.read("dist/Product.js"), /set stock\(/);
    assert.doesNotMatch(workspace.read("dist/Product.js"), /onStockChanging/);
  });

  describe("in the editor", () => {
    const file = workspace.path("src/Product.ts");
    let server;
    before(async () => {
      server = startServer(workspace.path("node_modules/typescript"), workspace.root);
      await server.request("updateOpen", { openFiles: [{ file }] });
    });
    after(() => server.stop());

    /** Asks about the place right after the last `text` in the hand-written part. */
    function ask(command, text) {
      const source = workspace.read("src/Product.ts");
      const lines = source.slice(0, source.lastIndexOf(text) + text.length).split("\n");
      const place = { file, line: lines.length, offset: lines.at(-1).length + 1 };
      return server.request(command, { ...place, includeInsertTextCompletions: true });
    }

    test("`this.` lists the generated members", async () => {
      const names = (await ask("completionInfo", "this.")).entries.map(({ name }) => name);
      for (const name of ["price", "stock", "#price"]) assert.ok(names.includes(name), `${name} in ${names}`);
    });

    test("on an empty line, the free hook is offered with its signature", async () => {
      const { entries } = await ask("completionInfo", ");\n  }\n");
      const hook = entries.find(({ name }) => name === "onStockChanging");
      assert.match(hook.insertText, /^partial onStockChanging\(value: number\): void \{/);
    });

    test("a definition leads to the generated file", async () => {
      const [definition] = await ask("definition", "this.pri");
      assert.equal(definition.file, workspace.path("src/Product.generated.ts"));
    });
  });
});

describe("the README's quick start", () => {
  const workspace = emptyFolder();
  const samples = samplesOf("README.md").filter(({ code }) => !code.startsWith("npm ci"));
  let transcript;
  before(() => {
    workspace.write({
      "src/env.d.ts": "declare const VERSION: string;\n",
      "src/Row.ts": "export partial class Row {\n  declare id: number;\n}\nconsole.log(Object.keys(new Row()));\n",
    });
    transcript = follow(workspace, samples);
  });

  test("runs what it builds", () => {
    const [, promised] = /^node .*# (.*)/m.exec(samples.map(({ code }) => code).join(""));
    assert.ok(transcript.endsWith(`\n${promised}\n`), transcript);
  });

  test("takes a `declare` field", () => assert.equal(shell(workspace, "node dist/Row.js").stdout, "[]\n"));

  test("gives no output for a declaration file", () => {
    assert.deepEqual(fs.readdirSync(workspace.path("dist")).sort(), ["Product.generated.js", "Product.js", "Row.js"]);
  });
});
