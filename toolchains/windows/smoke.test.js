// Windows has drive letters, backslashes, CRLF, and file names in which letter case does not count.
const assert = require("node:assert/strict");
const path = require("node:path");
const { before, test } = require("node:test");
const { createProject } = require("../support/project");
const { windowsNode } = require("./wine");

const withCrlf = (text) => text.replaceAll("\n", "\r\n");
const tool = (file) => path.join(__dirname, "node_modules", file);

function succeed(project, ...args) {
  const { status, output } = windowsNode(project, ...args);
  assert.equal(status, 0, output);
  return output;
}

function buildAndRun(project) {
  succeed(project, tool("@babel/cli/bin/babel.js"), "src", "--extensions", ".ts", "--out-dir", "out");
  return succeed(project, "out/main.js").trim();
}

const CONFIG = {
  "package.json": {
    partialClasses: { namespaces: [["src/generated/**", "src/models/**"]], unmarked: ["src/generated/**"] },
    jest: { preset: "babel-plugin-partial-classes", testMatch: ["**/*.spec.js"], cacheDirectory: "<rootDir>/cache" },
  },
  "babel.config.json": {
    presets: ["@babel/preset-typescript"],
    plugins: ["partial-classes", "@babel/plugin-transform-modules-commonjs"],
  },
  "tsconfig.json": { extends: "@shop/tsconfig", include: ["src"] },
  "node_modules/@shop/tsconfig/package.json": { name: "@shop/tsconfig" },
  "node_modules/@shop/tsconfig/tsconfig.json": {
    compilerOptions: {
      strict: true,
      module: "preserve",
      types: [],
      skipLibCheck: true,
      paths: { "@/*": ["${configDir}/src/*"] },
    },
  },
};

const generatedOrder = (price) => withCrlf(`export const RATE = 2;\nexport class Order {\n  #price = ${price};\n}\n`);

const createShop = () =>
  createProject({
    ...CONFIG,
    "src/generated/Order.ts": generatedOrder(21),
    "src/models/Order.ts": withCrlf(
      `import { RATE } from "@/generated/Order";
export partial class Order {
  static rate = RATE;
  total(): number { return this.#price * Order.rate; }
}`,
    ),
    "src/main.ts": `import { Order } from "./generated/Order";\nconsole.log(new Order().total());`,
    "order.spec.js": `import { Order } from "./src/models/Order";\ntest("total", () => console.log("total", new Order().total()));`,
  });

before(() => {
  const script = `process.platform + " " + require("fs").existsSync("PACKAGE.json")`;
  assert.match(succeed(createProject({}), "-p", script), /win32 true/);
});

test("Babel merges parts across folders, and through an alias from a package's tsconfig", () => {
  assert.equal(buildAndRun(createShop()), "42");
});

test("an import or a link in another letter case means the same file", () => {
  const project = createProject({
    ...CONFIG,
    "src/Order.rates.ts": `export const RATE = 2;\nexport partial class Order {}`,
    "src/Order.ts": `import { RATE } from "./order.RATES";
import { TAX } from "@/taxes/order.taxes";
import "./TAXES/order.taxes";
export partial class Order { static total = RATE * TAX; }`,
    "src/Taxes/Order.taxes.ts": `import "../ORDER";\nexport const TAX = 3;\nexport partial class Order { static taxed = true; }`,
    "src/main.ts": `import { Order } from "./Order";\nconsole.log(Order.total + " " + Order.taxed);`,
  });
  assert.equal(buildAndRun(project), "6 true");
});

// This is Jest 29. The resolver of Jest 30 is a native module that Debian's Wine cannot load.
test("Jest runs a merged class, and its cache follows a change to another part", () => {
  const project = createShop();
  const jest = () => succeed(project, tool("jest/bin/jest.js"), "--runInBand", "--no-watchman", "--no-colors");
  assert.match(jest(), /total 42/);
  project.write({ "src/generated/Order.ts": generatedOrder(50) });
  assert.match(jest(), /total 100/);
});

test("`check` reports the one error, in the part that has it", () => {
  const project = createShop();
  project.write({ "src/generated/Order.ts": generatedOrder('"free"') });
  const { status, output } = windowsNode(project, tool("babel-plugin-partial-classes/dist/cli/main.js"), "check");
  assert.equal(status, 1, output);
  assert.deepEqual(output.match(/^.*error TS\d+/gm), ["src/models/Order.ts(4,28): error TS2362"]);
});
