// Times a command on rxjs with every class split in three, against plain tsc 6 on rxjs as it is.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { CLI, createProject } = require("../../__tests__/check/project");
const { rxjsSources } = require("../../__tests__/check/rxjs-sources");
const { splitIntoParts } = require("../../__tests__/support/split");
const { median, verdict } = require("./side-by-side");

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const REPORT_USAGE = `process.on("exit", () => require("fs").writeSync(3, JSON.stringify(process.resourceUsage())));`;

function measure(project, args) {
  fs.rmSync(project.path("dist"), { recursive: true, force: true });
  const started = performance.now();
  const { output } = spawnSync(process.execPath, ["--require", "./usage.cjs", ...args], {
    cwd: project.root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  const wall = (performance.now() - started) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  const errors =
    output[1]
      .match(/error TS\d+/g)
      ?.sort()
      .join() ?? "";
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024, errors };
}

function compareWithTsc({ command, tscArgs = [], compilerOptions, bars }) {
  const sources = { ...rxjsSources(compilerOptions), "usage.cjs": REPORT_USAGE };
  const [whole, split] = [sources, splitIntoParts(sources, { parts: 3 })].map((files) => createProject(files, "6"));
  const tsc = path.join(fs.realpathSync(whole.path("node_modules/typescript")), "bin/tsc");
  const sides = [() => measure(whole, [tsc, ...tscArgs]), () => measure(split, [CLI, command])];

  // They take turns at going first, and each ratio is of two runs next to each other.
  const pairs = Array.from({ length: ROUNDS }, (_, round) =>
    round % 2 === 0
      ? sides.map((run) => run())
      : sides
          .toReversed()
          .map((run) => run())
          .reverse(),
  );
  if (pairs.some(([plain, ours]) => plain.errors !== ours.errors)) throw new Error("The two report different errors.");

  console.log(`${command} on rxjs split in three, against tsc 6 on it unsplit (medians of ${ROUNDS})`);
  for (const [key, label, unit] of [
    ["wall", "time", "s"],
    ["cpu", "CPU time", "s"],
    ["memory", "peak memory", "MB"],
  ]) {
    const [plain, ours] = [0, 1].map((side) =>
      median(pairs.map((pair) => pair[side][key])).toFixed(unit === "s" ? 2 : 0),
    );
    const ratio = median(pairs.map((pair) => pair[1][key] / pair[0][key]));
    console.log(
      `  ${label.padEnd(12)} ${ours} ${unit} against ${plain} ${unit}, ${verdict(ratio, key === "memory" ? {} : bars)}`,
    );
  }
}

module.exports = { compareWithTsc };
