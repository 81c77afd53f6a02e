const path = require("node:path");
const babel = require("@babel/core");
const { fixtureNames, readFixture } = require("../support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");
const { holds } = require("./settings");

const FIXTURES = fixtureNames().map(readFixture);
const INSERTS = ["partial ", "/** @partial */ ", "/** @replace */ ", "/** @fallback */ ", "static ", "export ", "default ", "async ", "get ", "declare ", "abstract ",
  "original", "this", "#", "?", "(", ")", "{", "}", ";", "\n", "`", "/*", "@"]; // prettier-ignore

function mutate(text, { below, pick }) {
  const pieces = text.split(pick([/(?<=\n)/, /(?<=[;}])/, /\b/, /\b/]));
  const words = text.match(/\w+/g) ?? ["x"];
  const at = below(pieces.length);
  pick([
    () => pieces.splice(at, 1),
    () => pieces.splice(at, 0, pick(pieces)),
    () => pieces.splice(at, 0, pick(INSERTS)),
    () => pieces.splice(below(pieces.length), 0, ...pieces.splice(at, 1)),
    () => (pieces[at] = pieces[at].replace(/\w+/, pick(words))),
  ])();
  return pieces.join("");
}

function problemOf(workspace, file) {
  const plugins = [
    "decorators",
    ...(/\.[cm]?ts$/.test(file) ? [] : ["jsx"]),
    ...(/\.[cm]?tsx?$/.test(file) ? ["typescript"] : []),
  ];
  const options = {
    cwd: workspace.root,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    parserOpts: { plugins },
  };
  try {
    babel.transformFileSync(workspace.path(file), { ...options, plugins: [PACKAGE_ROOT] });
    return undefined;
  } catch (error) {
    const isOurs = error.name === "PartialClassesError" && /\n {2}\S.*:\d+:\d+/.test(error.message);
    const isBabels =
      error.code === "BABEL_PARSE_ERROR"
        ? error.loc
        : /\n.*\d+ \|/.test(error.message) && !error.stack.includes(path.join(PACKAGE_ROOT, "dist"));
    // Babel's own parser crashes on a few texts, before any plugin runs.
    const crashesAnyway =
      /@babel[\\/]parser/.test(error.stack) && !error.stack.includes(path.join(PACKAGE_ROOT, "dist"));
    return isOurs || isBabels || crashesAnyway ? undefined : error.stack;
  }
}

test("mutated source gives output or a located error", () => {
  holds(400, (random) => {
    const { files, sources } = random.pick(FIXTURES);
    const file = random.pick(sources);
    let text = files[file].toString();
    for (let count = random.below(3); count >= 0; count--) text = mutate(text, random);
    const workspace = createWorkspace({ ...files, [file]: text });
    expect({ text, problems: sources.flatMap((source) => problemOf(workspace, source) ?? []) }).toEqual({
      text,
      problems: [],
    });
  });
});
