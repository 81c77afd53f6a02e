// Installs and tests each heavy tool in its own folder: `node toolchains/run.js [NAME...]`.
// A folder's package.json has a `test` script, and lists under `debian` the system packages that it needs.
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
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
const run = (command, args, cwd) => execFileSync(command, args, { cwd, stdio: "inherit" });

function installDebianPackages(packages) {
  const isInstalled = (name) => /ok installed/.test(spawnSync("dpkg", ["--status", name]).stdout ?? "");
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  process.env.DEBIAN_FRONTEND = "noninteractive";
  run("apt-get", ["update", "-qq"]);
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...missing]);
}

/** Runs `npm ci`, unless the folder was last installed from this very lock file. */
function installDependencies(folder) {
  const lock = path.join(folder, "package-lock.json");
  const installedLock = path.join(folder, "node_modules/.installed-lock.json");
  if (!fs.existsSync(lock)) return;
  if (fs.existsSync(installedLock) && fs.readFileSync(installedLock).equals(fs.readFileSync(lock))) return;
  run("npm", ["ci", "--loglevel", "error"], folder);
  fs.cpSync(lock, installedLock);
}

function passes(name) {
  const folder = path.join(__dirname, name);
  const started = Date.now();
  console.log(`\n=== ${name} ===`);
  try {
    installDependencies(folder);
    installPackage(folder);
    run("npm", ["test", "--silent"], folder);
    return true;
  } catch (error) {
    console.error(error.message);
    return false;
  } finally {
    console.log(`=== ${name} took ${Math.round((Date.now() - started) / 1000)} s ===`);
  }
}

const asked = process.argv.slice(2);
const names = asked.length > 0 ? asked : fs.readdirSync(__dirname).filter((name) => fs.existsSync(manifestOf(name)));
installDebianPackages(names.flatMap((name) => require(manifestOf(name)).debian ?? []));
const failed = names.filter((name) => !passes(name));
if (failed.length > 0) console.error(`Failed: ${failed.join(", ")}`);
process.exitCode = failed.length > 0 ? 1 : 0;
