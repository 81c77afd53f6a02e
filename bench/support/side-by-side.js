// Measures contenders in turns, each run in a fresh process, so that a slow moment of the machine hits all alike.
const { execFileSync } = require("node:child_process");

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** Each contender is the arguments of a script that ends by calling `finish`. Returns its best time and median memory. */
function sideBySide(contenders, rounds = ROUNDS) {
  const runs = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, args] of contenders.entries()) {
      runs[index].push(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
    }
  }
  // A busy machine only ever adds time.
  return runs.map((all) => ({ ms: Math.min(...all.map(({ ms }) => ms)), mb: median(all.map(({ mb }) => mb)) }));
}

/** By default the time is that of the whole process, start-up included. */
function finish(results = {}) {
  console.log(JSON.stringify({ ms: performance.now(), mb: process.resourceUsage().maxRSS / 1024, ...results }));
}

function verdict(ratio, { bar, goal }) {
  if (bar === undefined) return `${ratio.toFixed(2)}×`;
  const state = ratio > bar ? "MISSED" : ratio <= (goal ?? 0) ? "met, and the goal" : "met";
  return `${ratio.toFixed(2)}× (bar ${bar}×: ${state})`;
}

function printPair(title, [ours, theirs], bars = {}) {
  console.log(title);
  console.log(
    `  time    ${ours.ms.toFixed(0)} ms against ${theirs.ms.toFixed(0)} ms, ${verdict(ours.ms / theirs.ms, bars)}`,
  );
  console.log(
    `  memory  ${ours.mb.toFixed(0)} MB against ${theirs.mb.toFixed(0)} MB, ${verdict(ours.mb / theirs.mb, { bar: bars.memoryBar })}`,
  );
}

module.exports = { finish, median, printPair, sideBySide, verdict };
