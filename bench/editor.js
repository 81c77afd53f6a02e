// An edit and a completion in tsserver: with the plugin on rxjs with every class split in three, against without it
// on rxjs as it is.
const path = require("node:path");
const { rxjsSources } = require("../__tests__/check/rxjs-sources");
const { PREFERENCES, locationOf } = require("../__tests__/editor/editor");
const { startServer } = require("../__tests__/editor/tsserver");
const { splitIntoParts } = require("../__tests__/support/split");
const { createWorkspace } = require("../__tests__/support/workspace");

const BAR = 2;
const WARM_UP = 15;
const ROUNDS = Number(process.argv[2] ?? 300);
const CLASS = "src/internal/Subject";
const METHOD = /asObservable\(\): Observable<T> \{/;
/** What is typed, and a name that the completions must then hold. */
const CASES = [
  ["a member, after `this.`", "this.", "currentObservers"],
  ["a name in scope, or to import", "ide", "identity"],
  ["the same, where a literal may fit", "0 === ide", "identity"],
  // A method that names what only another part imports cannot go into the home as it is.
  ["a member, with the group planned", "ObjectUnsubscribedError; this.", "currentObservers"],
];

async function open(files) {
  const workspace = createWorkspace(files);
  const name = Object.keys(files).find((each) => each.startsWith(CLASS) && METHOD.test(files[each]));
  const { index, 0: head } = METHOD.exec(files[name]);
  const file = workspace.path(name);
  const start = locationOf(files[name], index + head.length);
  const server = startServer("typescript", path.dirname(workspace.root));
  await server.request("configure", { preferences: PREFERENCES });
  await server.request("updateOpen", { openFiles: [{ file }] });

  let end = start;
  async function time(typed, expected) {
    const change = { start, end, newText: `${typed}\n` };
    end = { line: start.line + 1, offset: 1 };
    const started = performance.now();
    await server.request("updateOpen", { changedFiles: [{ fileName: file, textChanges: [change] }] });
    const cursor = { file, line: start.line, offset: start.offset + typed.length };
    const { entries } = await server.request("completionInfo", cursor);
    if (!entries.some((entry) => entry.name === expected)) throw new Error(`${expected} is not offered.`);
    return performance.now() - started;
  }
  return { server, time };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function main() {
  const plain = await open(rxjsSources());
  const ours = await open(splitIntoParts(rxjsSources({ plugins: [{ name: "babel-plugin-partial-classes" }] })));
  console.log(
    `an edit and a completion on rxjs split in three, against no plugin on it unsplit (medians of ${ROUNDS}, bar ${BAR}×)`,
  );
  for (const [label, typed, expected] of CASES) {
    const times = new Map([plain, ours].map((side) => [side, []]));
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      // They take turns at going first, and no text is typed twice.
      for (const side of round % 2 ? [plain, ours] : [ours, plain]) {
        const elapsed = await side.time(` void ${round}; ${typed}`, expected);
        if (round >= 0) times.get(side).push(elapsed);
      }
    }
    const [without, withPlugin] = [...times.values()].map(median);
    const ratio = withPlugin / without;
    const verdict = ratio > BAR ? "  misses the bar" : "";
    console.log(
      `  ${label.padEnd(34)} ${ratio.toFixed(2)}×  (${withPlugin.toFixed(1)} ms against ${without.toFixed(1)} ms)${verdict}`,
    );
  }
  await Promise.all([plain, ours].map(({ server }) => server.stop()));
}

main();
