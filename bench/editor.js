// An edit and a completion on rxjs with every class split in three, against TypeScript alone on rxjs as it is: in
// tsserver with the plugin, and in the language server.
const path = require("node:path");
const { rxjsSources } = require("../__tests__/check/rxjs-sources");
const { asTsserver } = require("../__tests__/editor/as-tsserver");
const { PREFERENCES, locationOf } = require("../__tests__/editor/editor");
const { NATIVE, startLanguageServer } = require("../__tests__/editor/language-server");
const { startServer } = require("../__tests__/editor/tsserver");
const { splitIntoParts } = require("../__tests__/support/split");
const { createWorkspace } = require("../__tests__/support/workspace");

const PLUGIN_BAR = 2;
const PROXY_BAR_MS = 25;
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

async function open(files, startIn) {
  const workspace = createWorkspace(files);
  const name = Object.keys(files).find((each) => each.startsWith(CLASS) && METHOD.test(files[each]));
  const { index, 0: head } = METHOD.exec(files[name]);
  const file = workspace.path(name);
  const start = locationOf(files[name], index + head.length);
  const server = startIn(workspace);
  await server.request("configure", { preferences: PREFERENCES });
  await server.request("updateOpen", { openFiles: [{ file, fileContent: files[name] }] });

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

/** `judge` gives the figure of a row from the two medians, and says whether it misses the bar. */
async function compare(title, plain, ours, judge) {
  console.log(`${title} (medians of ${ROUNDS})`);
  for (const [label, typed, expected] of CASES) {
    const times = new Map([plain, ours].map((side) => [side, []]));
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      // They take turns at going first, and no text is typed twice.
      for (const side of round % 2 ? [plain, ours] : [ours, plain]) {
        const elapsed = await side.time(` void ${round}; ${typed}`, expected);
        if (round >= 0) times.get(side).push(elapsed);
      }
    }
    const [without, withParts] = [...times.values()].map(median);
    const [figure, isMissed] = judge(withParts, without);
    const verdict = isMissed ? "  misses the bar" : "";
    console.log(
      `  ${label.padEnd(34)} ${figure}  (${withParts.toFixed(1)} ms against ${without.toFixed(1)} ms)${verdict}`,
    );
  }
  await Promise.all([plain, ours].map(({ server }) => server.stop()));
}

async function main() {
  const split = splitIntoParts(rxjsSources({ plugins: [{ name: "babel-plugin-partial-classes" }] }));
  const tsserver = ({ root }) => startServer("typescript", path.dirname(root));
  await compare(
    `an edit and a completion on rxjs split in three, against no plugin on it unsplit, bar ${PLUGIN_BAR}×`,
    await open(rxjsSources(), tsserver),
    await open(split, tsserver),
    (ours, plain) => [`${(ours / plain).toFixed(2)}×`, ours / plain > PLUGIN_BAR],
  );
  await compare(
    `the same through the language server, against TypeScript 7's own on it unsplit, bar ${PROXY_BAR_MS} ms more`,
    await open(rxjsSources(), () => asTsserver(startLanguageServer({ args: NATIVE }))),
    await open(split, () => asTsserver(startLanguageServer())),
    (ours, plain) => [`${(ours - plain).toFixed(1)} ms more`, ours - plain > PROXY_BAR_MS],
  );
}

main();
