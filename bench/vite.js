// Vite's builds, and how soon its dev server answers after an edit.
const { splitIntoParts } = require("../__tests__/support/split");
const { createWorkspace } = require("../__tests__/support/workspace");
const { extendedClient, three } = require("./support/inputs");
const { printPair, sideBySide } = require("./support/side-by-side");

const contender = (script, files, ...rest) => [require.resolve(script), createWorkspace(files).root, ...rest];

function splitEveryTenthClass(files) {
  const withClass = Object.entries(files).filter(([, text]) => /^(?:export )?class /m.test(text));
  return { ...files, ...splitIntoParts(Object.fromEntries(withClass.filter((_, index) => index % 10 === 0))) };
}

const client = extendedClient();
const edits = sideBySide(
  [
    contender("./support/vite-edit.mjs", client.split, "Model18.ts", "on"),
    contender("./support/vite-edit.mjs", client.byHand, "client.ts", "off"),
  ],
  3,
);
printPair("Vite's dev server after an edit to one part of 900 classes, against merged by hand", edits, {
  bar: 5,
  goal: 1.5,
});

const files = three();
const bundle = (sources, plugin) => contender("./support/vite-build.mjs", sources, plugin);
const [whole, tenth, split, plain] = sideBySide([
  bundle(files, "on"),
  bundle(splitEveryTenthClass(files), "on"),
  bundle(splitIntoParts(files), "on"),
  bundle(files, "off"),
]);
printPair("vite build of three with no parts, against Vite alone", [whole, plain]);
printPair("The same with every tenth class in three parts", [tenth, plain], { bar: 2, goal: 1.3 });
printPair("The same with every class in three parts", [split, plain], { bar: 6.5, goal: 3 });
