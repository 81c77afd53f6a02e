const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { createWorkspace, PACKAGE_ROOT } = require("../support/workspace");

const shop = createWorkspace();
const isSource = (file) => !["node_modules", "dist"].includes(path.basename(file));
fs.cpSync(path.join(PACKAGE_ROOT, "examples/shop"), shop.root, { recursive: true, filter: isSource });

const PROGRAMS = {
  "partial-classes": [path.join(PACKAGE_ROOT, "dist/cli/main.js")],
  babel: [require.resolve("@babel/cli/bin/babel.js")],
  node: [],
};

/** Runs the example's own `start` script, and gives what its last step printed. */
function start() {
  let output;
  for (const step of JSON.parse(shop.read("package.json")).scripts.start.split(" && ")) {
    const [program, ...args] = step.split(" ");
    const result = spawnSync(process.execPath, [...PROGRAMS[program], ...args], { cwd: shop.root, encoding: "utf8" });
    if (result.status !== 0) throw new Error(result.stderr);
    output = result.stdout;
  }
  return output.replace(/\d{4}-[\d:.T-]+Z/g, "TIME").split("\n", 5);
}

const sources = () => fs.readdirSync(shop.path("src")).map((name) => [name, shop.read(`src/${name}`)]);

test("a field added to the model reaches the class and the database, and the hand-written code stays", () => {
  const handWritten = sources();
  const printed = (more) => [
    "inserted: true",
    "inserted again: false",
    'refused: "nowhere" is not an email address',
    `Buyer of example.com (name=Buyer email=buyer@example.com${more}), saved TIME`,
    "title=Lamp price=25, saved TIME",
  ];
  expect(start()).toEqual(printed(""));
  expect(shop.read("dist/Product.js")).not.toMatch(/Changing|Changed/);

  const email = "      - { name: email, type: string }\n";
  shop.write({ "model.yaml": shop.read("model.yaml").replace(email, `$&      - { name: visits, type: number }\n`) });
  expect(start()).toEqual(printed(" visits=0"));
  expect(shop.read("dist/schema.sql")).toContain('"visits" REAL NOT NULL');
  expect(sources()).toEqual(handWritten);
});

test("a new entity gets empty parts, and does not build until its timestamp hook is written", () => {
  shop.write({ "model.yaml": `${shop.read("model.yaml")}  - { name: Order, fields: [] }\n` });
  expect(start).toThrow(/\[hook-not-implemented\].*stamp.*repository.ts.vm from entities\[2\] \(Order\)/);
  expect(shop.read("src/OrderRepository.ts")).toBe("export partial class OrderRepository {}\n");
});
