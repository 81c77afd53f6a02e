// Real VS Code, served by code-server to headless Chromium, with a fresh profile that has the packed extension.
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const readline = require("node:readline");
const { chromium } = require("playwright-core");
const { createWorkspace } = require("../../__tests__/support/workspace");
const { CODE_SERVER, VSIX } = require("./paths");

/** In milliseconds. Only a test that fails waits this long. */
const PATIENCE = 120_000;

/** None is about this extension: they keep VS Code off the network, and its window plain. */
const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.detectIndentation": false,
  "editor.tabSize": 2,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "extensions.autoCheckUpdates": false,
  "extensions.webWorker": false,
  "files.autoSave": "off",
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** No name resolves, so the page reaches nothing but its server. */
const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const UNUSED_EXTENSIONS = [
  "GitHub.copilot-chat",
  ...["debug-auto-launch", "emmet", "git", "github", "github-authentication", "merge-conflict", "npm"].map(
    (name) => `vscode.${name}`,
  ),
];

/** `without` names built-in extensions to leave out, and `extensions` has the manifests of others to add. */
async function startEditor(folder, { settings, without = [], extensions = [], isTrusted = true } = {}) {
  const profile = createWorkspace({ "data/User/settings.json": { ...SETTINGS, ...settings } }, os.tmpdir());
  for (const manifest of extensions)
    profile.write({ [`extensions/${manifest.publisher}.${manifest.name}-${manifest.version}/package.json`]: manifest });
  const env = {
    PATH: process.env.PATH,
    HOME: profile.root,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_SKIP_BUILTIN_EXTENSIONS: [...UNUSED_EXTENSIONS, ...without].join(","),
  };
  const command = [
    CODE_SERVER,
    "--user-data-dir",
    profile.path("data"),
    "--extensions-dir",
    profile.path("extensions"),
  ];
  execFileSync(process.execPath, [...command, "--install-extension", VSIX], { env, stdio: "pipe" });

  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", ...(isTrusted ? ["--disable-workspace-trust"] : []));
  // In a process group of its own, so that the extension host and the language servers end with it.
  const server = spawn(process.execPath, [...command, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  const kill = () => server.exitCode === null && process.kill(-server.pid, "SIGKILL");
  process.once("exit", kill);
  let browser;
  async function stop() {
    await browser?.close();
    process.off("exit", kill);
    kill();
    await ended;
    fs.rmSync(profile.root, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    const address = await addressOf(server);
    browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS, timeout: PATIENCE });
    const page = await browser.newPage({ viewport: { width: 1500, height: 640 } });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    return { page, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    const lines = [];
    readline.createInterface(server.stdout).on("line", (line) => {
      lines.push(line);
      const address = /listening on (http:\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    server.once("exit", () => reject(new Error(`code-server did not start:\n${lines.join("\n")}`)));
  });
}

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  return process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
}

module.exports = { PATIENCE, startEditor };
