// How long webpack's watch mode takes to rebuild after an edit, in a project of 2,000 files.
const { createWorkspace } = require("../__tests__/support/workspace");
const { printPair, sideBySide } = require("./support/side-by-side");

const CLASSES = 500;

/** 500 classes in 50 folders. Split, each is two parts; unsplit, two files of plain functions make up the number. */
function project(isSplit, partialClasses) {
  const files = { "package.json": { partialClasses } };
  for (let index = 0; index < CLASSES; index++) {
    const name = `src/feature${index % 50}/Model${index}`;
    const methods = (prefix) =>
      [0, 1, 2, 3, 4]
        .map((each) => `  ${prefix}${each}(value) {\n    return format(value) + parse("${each}");\n  }\n`)
        .join("");
    const head = `import { format } from "./Model${index}.format.js";\nimport { parse } from "./Model${index}.parse.js";\n`;
    const write = (members) => `${head}export ${isSplit ? "partial " : ""}class Model${index} {\n${members}}\n`;
    const generated = `  generated() {\n    return "EDIT";\n  }\n${methods("read")}`;
    files[`${name}.js`] = write(isSplit ? methods("own") : generated + methods("own"));
    files[`${name}.generated.js`] = isSplit ? write(generated) : `export const Model${index} = ${index};\n`;
    files[`${name}.format.js`] = "export const format = (value) => String(value);\n";
    files[`${name}.parse.js`] = "export const parse = (text) => Number(text);\n";
  }
  const entries = Object.keys(files).filter((file) => /\d(?:\.generated)?\.js$/.test(file));
  files["index.js"] = entries.map((file, index) => `export * as module${index} from "./${file}";\n`).join("");
  const edited = `src/feature0/Model0${isSplit ? ".generated" : ""}.js`;
  return [require.resolve("./support/rebuild"), createWorkspace(files).root, edited, isSplit ? "on" : "off"];
}

const [byFolder, projectWide, unsplit] = sideBySide(
  [project(true), project(true, { namespaces: ["src/**"] }), project(false)],
  3,
);
printPair("webpack watch rebuild after editing a part, against the same edit unsplit", [byFolder, unsplit], {
  bar: 1.5,
  goal: 1.1,
});
printPair("The same with one namespace for the whole project", [projectWide, unsplit], { bar: 1.5, goal: 1.1 });
