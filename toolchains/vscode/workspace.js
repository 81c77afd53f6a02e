// A workspace of several projects. Its top folder has no node_modules, so each has to be given its own copy.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("../../__tests__/support/workspace");

const PACKAGE = "babel-plugin-partial-classes";
const INSTALLED = path.join(__dirname, "node_modules", PACKAGE);
const TSCONFIG = { compilerOptions: { strict: true, target: "es2022", lib: ["es2022"], types: [] } };

const FILES = {
  "shop/package.json": {
    partialClasses: { generate: [{ template: "order.vm", model: "order.yaml", output: "${name}.generated.ts" }] },
  },
  "shop/tsconfig.json": TSCONFIG,
  "shop/Product.generated.ts": `export partial class Product {
  #price = 0;
  partial onPriceChanging(value: number): void;
  partial onPriceChanged(): void;
  set price(value: number) {
    this.onPriceChanging(value);
    this.#price = value;
    this.onPriceChanged();
  }
}
`,
  "shop/Product.ts": `export partial class Product {
  partial onPriceChanging(value: number): void {
    if (value < this.#price / 2) throw new RangeError("Too cheap");
  }
}
`,
  "shop/order.vm": "export partial class $name {\n  partial onPlaced(): void;\n  lines = $lines;\n}\n",
  "shop/order.yaml": "name: Order\nlines: 1\n",
  "shop/Order.ts": "export partial class Order {}\n",

  // A copy from before the inspector, in a project whose tsconfig.json names the plugin too.
  "older/tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, plugins: [{ name: PACKAGE }] } },
  "older/Pet.g.ts": "export partial class Pet {\n  legs = 4;\n}\n",
  "older/Pet.ts": "export partial class Pet {\n  hasLegs: boolean = this.legs;\n}\n",

  // No copy of the package.
  "plain/tsconfig.json": TSCONFIG,
  "plain/Car.g.ts": "/** @partial */ export class Car {\n  wheels = 4;\n}\n",
  "plain/Car.ts": "/** @partial */ export class Car {\n  count = () => this.wheels;\n}\n",
};

function createShop() {
  const workspace = createWorkspace(FILES, fs.realpathSync(os.tmpdir()));
  process.once("exit", () => fs.rmSync(workspace.root, { recursive: true, force: true }));
  function link(target, name) {
    fs.mkdirSync(path.dirname(workspace.path(name)), { recursive: true });
    fs.symlinkSync(target, workspace.path(name));
  }
  link(INSTALLED, `shop/node_modules/${PACKAGE}`);
  link(path.join(PACKAGE_ROOT, "node_modules/typescript-7"), "shop/node_modules/typescript");

  const { name, exports } = require(path.join(INSTALLED, "package.json"));
  workspace.write({
    [`older/node_modules/${PACKAGE}/package.json`]: { name, exports: { ...exports, "./inspect": undefined } },
  });
  link(path.join(INSTALLED, "dist"), `older/node_modules/${PACKAGE}/dist`);
  return workspace;
}

module.exports = { createShop };
