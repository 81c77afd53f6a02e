// Installs and tests each heavy tool in its own folder: `node toolchains/run.js [NAME...]`.
// A folder's package.json has a `test` script, and lists under `debian` the system packages that it needs.
// One that says `drivesWindow` types and clicks in a real window, which drops input on a busy machine. It runs alone,
// and gets a second try.
const { execFile, execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const { installPackage } = require("./support/install-package");

const QUIET = {
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NO_UPDATE_NOTIFIER: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_omit_lockfile_registry_resolved: "true",
  npm_config_update_notifier: "false",
};
Object.assign(process.env, QUIET);

const manifestOf = (name) => path.join(__dirname, name, "package.json");
/** Most folders keep one core busy, or wait for a watcher. */
const AT_ONCE = 2;
const TIMEOUT = 20 * 60_000;

const npm = (args, cwd) => promisify(execFile)("npm", args, { cwd, timeout: TIMEOUT, maxBuffer: Infinity });
const apt = (...args) => execFileSync("apt-get", args, { stdio: "inherit" });

function installDebianPackages(packages) {
  const isInstalled = (name) => /ok installed/.test(spawnSync("dpkg", ["--status", name]).stdout ?? "");
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  process.env.DEBIAN_FRONTEND = "noninteractive";
  apt("update", "-qq");
  apt("install", "-y", "-qq", "--no-install-recommends", ...missing);
}

/** Runs `npm ci`, unless the folder was last installed from this very lock file. */
async function installDependencies(folder) {
  const lock = path.join(folder, "package-lock.json");
  const installedLock = path.join(folder, "node_modules/.installed-lock.json");
  if (!fs.existsSync(lock)) return;
  if (fs.existsSync(installedLock) && fs.readFileSync(installedLock).equals(fs.readFileSync(lock))) return;
  await npm(["ci", "--loglevel", "error"], folder);
  fs.cpSync(lock, installedLock);
}

/** Prints the folder's output in one piece when it is done, and returns whether it passed. */
async function passes(name) {
  const folder = path.join(__dirname, name);
  const started = Date.now();
  const test = async () => {
    await installDependencies(folder);
    installPackage(folder);
    return npm(["test", "--silent"], folder);
  };
  const result = await test().catch((error) => error);
  const hasPassed = !(result instanceof Error);
  console.log(`=== ${name} ${hasPassed ? "passed" : "FAILED"} in ${Math.round((Date.now() - started) / 1000)} s ===`);
  console.log(`${result.stdout ?? ""}${hasPassed ? result.stderr : result.message}`);
  return hasPassed;
}

async function main(asked) {
  const names = asked.length > 0 ? asked : fs.readdirSync(__dirname).filter((name) => fs.existsSync(manifestOf(name)));
  installDebianPackages(names.flatMap((name) => require(manifestOf(name)).debian ?? []));
  const inWindows = names.filter((name) => require(manifestOf(name)).drivesWindow);
  const waiting = names.filter((name) => !inWindows.includes(name)).values();
  const failed = [];
  const work = async () => {
    for (const name of waiting) if (!(await passes(name))) failed.push(name);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  for (const name of inWindows) if (!(await passes(name)) && !(await passes(name))) failed.push(name);
  if (failed.length > 0) console.error(`Failed: ${failed.join(", ")}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}

main(process.argv.slice(2));
