// An import within a group that goes through an alias has to be bound, or the merged module would import itself.
const fs = require("node:fs");
const { compileFile } = require("./support/fixture");
const { createWorkspace } = require("./support/workspace");

beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));
afterAll(() => jest.restoreAllMocks());

const pathsTo = (target) => ({ compilerOptions: { paths: { "@/*": [target] } } });

function createOrder(statement, files) {
  return createWorkspace({
    "src/Order.rates.ts": "export const RATE = 2;\nexport partial class Order {}",
    "src/Order.ts": `${statement}\nexport partial class Order { static double = RATE * 2; }`,
    ...files,
  });
}

const importing = (specifier, files) => createOrder(`import { RATE } from "${specifier}";`, files);

/** What the merged class computes, or whether the import that stayed has a warning. */
function outcomeOf(workspace) {
  const { code, metadata } = compileFile(workspace, "src/Order.ts", { format: "commonjs" });
  const warnings = metadata.partialClasses.warnings.map(({ name }) => name);
  if (code.includes("require(")) return warnings.join() || "a real import";
  const exports = {};
  new Function("exports", code)(exports);
  return warnings.join() || exports.Order.double;
}

const CONFIG_PACKAGE = {
  "node_modules/config/package.json": { name: "config", exports: { "./app": "./presets/app.json" } },
  "node_modules/config/presets/app.json": pathsTo("${configDir}/src/*"),
};

describe("an alias is bound", () => {
  test.each([
    ["with ${configDir}", "@/Order.rates", { "tsconfig.json": pathsTo("${configDir}/src/*") }],
    ["in a jsconfig", "@/Order.rates.js", { "jsconfig.json": pathsTo("src/*") }],
    ["by a package's config", "@/Order.rates", { "tsconfig.json": { extends: "config/app" }, ...CONFIG_PACKAGE }],
    [
      "by the last of several bases",
      "@/Order.rates",
      { "tsconfig.json": { extends: ["./a", "./b"] }, "a.json": pathsTo("./wrong/*"), "b.json": pathsTo("./src/*") },
    ],
    [
      "with an inherited baseUrl",
      "@/Order.rates",
      {
        "tsconfig.json": { extends: "./config/base.json", ...pathsTo("*") },
        "config/base.json": { compilerOptions: { baseUrl: "../src" } },
      },
    ],
    ["with baseUrl alone", "src/Order.rates", { "tsconfig.json": { compilerOptions: { baseUrl: "." } } }],
    [
      "by the referenced project that includes the file",
      "@/Order.rates",
      {
        "tsconfig.json": { files: [], references: [{ path: "./tools.json" }, { path: "./app.json" }] },
        "tools.json": { include: ["tools"], ...pathsTo("./tools/*") },
        "app.json": { include: ["src"], ...pathsTo("./src/*") },
      },
    ],
    ["above its package", "@/Order.rates", { "tsconfig.json": pathsTo("./src/*"), "src/package.json": {} }],
    ["beside a missing base", "@/Order.rates", { "tsconfig.json": { extends: "./later.json", ...pathsTo("./src/*") } }],
    ["beside a circular base", "@/Order.rates", { "tsconfig.json": { extends: "./tsconfig", ...pathsTo("./src/*") } }],
    [
      "that does not end in the file's name",
      "rates",
      { "tsconfig.json": { compilerOptions: { paths: { rates: ["./src/Order.rates.ts"] } } } },
    ],
    [
      "under conditions that all lead to one source",
      "#rates",
      {
        "package.json": {
          imports: {
            "#*": { types: "./lib/Order.*.d.ts", development: "./src/Order.*.ts", default: "./lib/Order.*.js" },
          },
        },
        "tsconfig.json": { compilerOptions: { outDir: "lib" } },
      },
    ],
  ])("%s", (_title, specifier, files) => expect(outcomeOf(importing(specifier, files))).toBe(4));
});

describe("an import that seems to name a file of its group has a warning", () => {
  const conditional = { imports: { "#*": { browser: "./web/*.js", default: "./src/*.js" } } };
  test.each([
    ["with no config", "@/Order.rates", {}],
    ["with a folder in it", "~/src/Order.rates.js", {}],
    ["with a broken config", "@/Order.rates", { "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": 1 } }' }],
    ["through the package's own name", "workspace/Order.rates", {}],
    ["where a condition decides", "#Order.rates", { "package.json": conditional }],
  ])("%s", (_title, specifier, files) => expect(outcomeOf(importing(specifier, files))).toBe("unresolved-self-import"));
});

describe("there is no warning for", () => {
  test.each([
    ["an installed package", "@acme/Order.rates", { "node_modules/@acme/Order.rates/package.json": {} }],
    ["a listed package", "prices/Order.rates", { "package.json": { dependencies: { prices: "1" } } }],
    ["another folder", "@/legacy/Order.rates", {}],
    ["the importer's own name", "@legacy/Order", {}],
    ["an alias that leads elsewhere", "@/Order.rates", { "tsconfig.json": pathsTo("./b/*"), "b/Order.rates.ts": "" }],
  ])("%s", (_title, specifier, files) => expect(outcomeOf(importing(specifier, files))).toBe("a real import"));

  test.each([
    ["a name that the file lacks", 'import { TAX as RATE } from "@/Order.rates";'],
    ["another type of the same name", 'import { Order as RATE } from "@legacy/Order.rates";'],
  ])("%s", (_title, statement) => expect(outcomeOf(createOrder(statement))).toBe("a real import"));

  test("an import of types alone", () => {
    expect(outcomeOf(createOrder('import type { RATE as R } from "@/Order.rates";\nconst RATE = 3;'))).toBe(6);
  });
});

test("the output follows each config as it comes, changes and goes", () => {
  const workspace = importing("@/Order.rates");
  const after = (files) => (workspace.write(files), outcomeOf(workspace));
  expect(after({})).toBe("unresolved-self-import");
  expect(after({ "tsconfig.json": { extends: "config/app" } })).toBe("unresolved-self-import");
  expect(after(CONFIG_PACKAGE)).toBe(4);

  const base = "node_modules/config/presets/app.json";
  const { externalDependencies } = compileFile(workspace, "src/Order.ts");
  expect([...externalDependencies]).toEqual(expect.arrayContaining(["tsconfig.json", base].map(workspace.path)));
  expect(after({ [base]: pathsTo("${configDir}/b/*"), "b/Order.rates.ts": "" })).toBe("a real import");
  expect(after({ "src/tsconfig.json": pathsTo("./*") })).toBe(4);
  workspace.remove("src/tsconfig.json");
  expect(after({})).toBe("a real import");
});

test("the output follows a config package whose link is pointed at another version", () => {
  const workspace = importing("@/Order.rates", {
    "tsconfig.json": { extends: "config" },
    "node_modules/.store/1/package.json": { version: "1.0.0" },
    "node_modules/.store/1/tsconfig.json": {},
    "node_modules/.store/2/package.json": { version: "2.0.0" },
    "node_modules/.store/2/tsconfig.json": pathsTo("${configDir}/src/*"),
  });
  const link = workspace.path("node_modules/config");
  fs.symlinkSync(".store/1", link);
  expect(outcomeOf(workspace)).toBe("unresolved-self-import");
  fs.unlinkSync(link);
  fs.symlinkSync(".store/2", link);
  expect(outcomeOf(workspace)).toBe(4);
});
