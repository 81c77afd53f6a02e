// Every way in which an output can go stale, each in a folder of its own, so that no change hides another.
const fs = require("node:fs");
const path = require("node:path");
const { createWorkspace } = require("../../support/workspace");

const part = (method, value = method, header = "") =>
  `${header}export partial class Person {\n  ${method}(): string { return "${value}"; }\n}\n`;
const LINK_OUT = 'import "../data/P";\n';
const LINK_BACK = 'import "../models/Person";\n';
const UNMARKED = 'export class Person { raw(): string { return "raw"; } }\n';
const BEHIND_A_BARREL = {
  "models/Person.extra.ts": `export const word = "own";\n${part("extra")}`,
  "models/Person.ts": part("home", '" + word + "', 'import { word } from "../words/index";\n'),
  "words/other.ts": 'export const word = "other";\n',
};
const GENERATED_FUNCTION = {
  "package.json": { partialClasses: { unmarked: "models/sdk.ts" } },
  "models/sdk.ts": 'export const word = () => "plain";\n',
  "models/Person.ts": part("home", '" + word() + "', 'import { word } from "./sdk";\n'),
};
const REPLACEMENT = '/** @replace */\nconst word = () => original() + "Replaced";\n';
const TEMPLATE = {
  "package.json": {
    partialClasses: {
      generate: [{ template: "person.ts.vm", model: "model/*.json", output: "models/Person.${method}.g.ts" }],
    },
  },
  "person.ts.vm": part("${method}"),
  "model/person.json": { method: "made" },
};

/** `files` are added to Person.ts and Person.generated.ts. `change` is written over them, and `null` deletes. */
const CHANGES = {
  "part edited": {
    files: { "models/Person.extra.ts": part("extra", "old") },
    change: { "models/Person.extra.ts": part("extra", "new") },
    before: "generated home old",
    after: "generated home new",
  },
  "part added": {
    change: { "models/Person.extra.ts": part("extra") },
    after: "extra generated home",
  },
  "part deleted": {
    files: { "models/Person.extra.ts": part("extra") },
    change: { "models/Person.extra.ts": null },
    before: "extra generated home",
  },
  "home added": {
    change: { "models/P.ts": part("first") },
    after: "first generated home",
  },
  "home deleted": {
    files: { "models/P.ts": part("first") },
    change: { "models/P.ts": null },
    before: "first generated home",
  },
  "neighbour gains a part": {
    files: { "models/neighbour.ts": "export const unrelated = 1;\n" },
    change: { "models/neighbour.ts": part("neighbour") },
    after: "generated home neighbour",
  },
  "link added": {
    files: { "data/P.ts": part("linked", "linked", LINK_BACK) },
    change: { "models/Person.ts": part("home", "home", LINK_OUT) },
    after: "generated home linked",
  },
  "link removed": {
    files: { "data/P.ts": part("linked", "linked", LINK_BACK), "models/Person.ts": part("home", "home", LINK_OUT) },
    change: { "models/Person.ts": part("home") },
    before: "generated home linked",
  },
  "barrel leads elsewhere": {
    files: { ...BEHIND_A_BARREL, "words/index.ts": 'export { word } from "../models/Person.extra";\n' },
    change: { "words/index.ts": 'export { word } from "./other";\n' },
    before: "extra generated own",
    after: "extra generated other",
  },
  "barrel imports from elsewhere": {
    files: {
      ...BEHIND_A_BARREL,
      "words/index.ts": 'import { word } from "../models/Person.extra";\nexport { word };\n',
    },
    change: { "words/index.ts": 'import { word } from "./other";\nexport { word };\n' },
    before: "extra generated own",
    after: "extra generated other",
  },
  "file listed as unmarked": {
    files: {
      "package.json": {},
      "more/P.ts": part("more"),
      "models/client.ts": UNMARKED,
      "entry.ts": 'export { Person } from "./models/client";',
    },
    // Until it is listed, the class would be an error beside its namesakes.
    without: ["models/Person.ts", "models/Person.generated.ts"],
    change: { "package.json": { partialClasses: { unmarked: "models/client.ts", namespaces: ["{models,more}/*"] } } },
    before: "raw",
    after: "more raw",
  },
  "part excluded": {
    files: { "package.json": {}, "models/Person.debug.ts": part("debug") },
    change: { "package.json": { partialClasses: { exclude: "**/*.debug.ts" } } },
    before: "debug generated home",
  },
  "folder added to a namespace": {
    files: { "package.json": { partialClasses: { namespaces: ["models/**"] } } },
    change: { "models/deep/Person.deep.ts": part("deep") },
    after: "deep generated home",
  },
  "function replaced": {
    files: GENERATED_FUNCTION,
    change: { "models/mine.ts": REPLACEMENT },
    before: "generated plain",
    after: "generated plainReplaced",
  },
  "replaced function edited": {
    files: { ...GENERATED_FUNCTION, "models/mine.ts": REPLACEMENT },
    change: { "models/sdk.ts": 'export const word = () => "later";\n' },
    before: "generated plainReplaced",
    after: "generated laterReplaced",
  },
  "model edited": {
    files: TEMPLATE,
    change: { "model/person.json": { method: "renamed" } },
    before: "generated home made",
    after: "generated home renamed",
  },
  "template edited": {
    files: TEMPLATE,
    change: { "person.ts.vm": part("${method}", "${method}Anew") },
    before: "generated home made",
    after: "generated home madeAnew",
  },
  "model added": {
    files: TEMPLATE,
    change: { "model/second.json": { method: "second" } },
    before: "generated home made",
    after: "generated home made second",
  },
};

const CHANGE_NAMES = Object.keys(CHANGES);

const BASE = {
  "entry.ts": 'export { Person } from "./models/Person.generated";\n',
  "models/Person.ts": part("home"),
  "models/Person.generated.ts": part("generated"),
};

const BABEL_CONFIG = {
  presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
  plugins: ["partial-classes"],
};

const folderOf = (name) => `src/${name.replaceAll(" ", "-")}`;

function inFolder(name, files) {
  return Object.entries(files).map(([file, content]) => [`${folderOf(name)}/${file}`, content]);
}

/** `src/report.ts` exports what the methods of each class return, and `src/main.ts` prints that as JSON. */
function createChangingProject(more = {}, names = CHANGE_NAMES, create = createWorkspace) {
  const files = names.flatMap((name) => {
    const { files: own, without = [] } = CHANGES[name];
    return inFolder(name, { ...BASE, ...own }).filter(([file]) => !without.some((each) => file.endsWith(each)));
  });
  const workspace = create({
    ...Object.fromEntries(files),
    "babel.config.json": BABEL_CONFIG,
    "src/report.ts": `
      ${names.map((name, index) => `import { Person as P${index} } from "./${path.basename(folderOf(name))}/entry";`).join("\n")}
      const describe = ({ prototype }: any) =>
        Object.getOwnPropertyNames(prototype).slice(1).map((name) => prototype[name]()).sort().join(" ");
      export default { ${names.map((name, index) => `"${name}": describe(P${index})`).join(", ")} };`,
    "src/main.ts": 'import report from "./report";\nconsole.log(JSON.stringify(report));\n',
    ...more,
  });

  const expected = Object.fromEntries(names.map((name) => [name, CHANGES[name].before ?? "generated home"]));
  function apply(name, write) {
    for (const [file, content] of inFolder(name, CHANGES[name].change)) {
      if (content === null) workspace.remove(file);
      else write(file, content);
    }
    expected[name] = CHANGES[name].after ?? "generated home";
  }
  const writeInPlace = (file, content) => workspace.write({ [file]: content });
  function writeWhole(file, content) {
    const drafts = createWorkspace({ draft: content });
    fs.renameSync(drafts.path("draft"), workspace.path(file));
  }

  return {
    ...workspace,
    names,
    expected,
    change: (...changed) => changed.forEach((name) => apply(name, writeInPlace)),
    /** For a watcher that could start on the emptied file, and then ignore the rest of the write. */
    changeInOneStep: (name) => apply(name, writeWhole),
  };
}

module.exports = { BABEL_CONFIG, CHANGE_NAMES, createChangingProject, folderOf, part };
