const assert = require("node:assert/strict");
const { test } = require("node:test");
const { copyExample } = require("../support/example");
const { runTool, startTool } = require("../support/servers");

const project = copyExample("nest");
const build = project.script("build");
const start = (options) => runTool(project.root, project.script("start", 1), options);

const NOTE_PART = `import { Column } from "typeorm";
partial class Customer {
  @Column({ nullable: true }) note?: string;
}`;

test("the first build gives Nest and TypeORM their metadata", async () => {
  assert.equal(await runTool(project.root, build), "");
  assert.deepEqual((await start()).split("\n"), [
    "Corner Bakery <orders@example.com>, regular",
    'CREATE TABLE "customer" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "name" varchar NOT NULL, ' +
      '"email" varchar NOT NULL, "orders" integer NOT NULL, "tier" varchar NOT NULL)',
    "",
  ]);
  assert.doesNotMatch(project.read("dist/CustomerService.js"), /onSaved/);
});

test("a build over earlier output has an edited model, an added part and an unmarked file", async () => {
  project.replace("tsconfig.json", `"strict"`, `"incremental": true, $&`);
  project.replace("package.json", `"generate"`, `"unmarked": "src/*.vendor.ts", $&`);
  project.replace("model.yaml", "type: number }", "$&\n  - { name: city, type: string }");
  project.replace("src/main.ts", /orders: \d+/g, `$&, city: "Lyon", seen: true`);
  project.write({
    "src/Customer.note.ts": NOTE_PART,
    "src/Customer.vendor.ts": `import { Column } from "typeorm";\nexport class Customer { @Column() seen!: boolean; }`,
  });
  assert.equal(await runTool(project.root, build), "");
  const printed = await start();
  for (const column of [`"city" varchar`, `"note" varchar`, `"seen" boolean`])
    assert.ok(printed.includes(column), printed);
});

test("--watch follows a part that is deleted, added and edited, and errors name the part's line", async (t) => {
  const watcher = startTool(project.root, [...build, "--watch"]);
  t.after(watcher.stop);
  await watcher.until(() => assert.match(watcher.output(), /Found 0 errors/));

  project.remove("src/Customer.note.ts");
  await watcher.until(() => assert.doesNotMatch(project.read("dist/Customer.js"), /"note"/));

  project.write({ "src/Customer.more.ts": "partial class Customer {\n  count: number = this.name;\n}" });
  await watcher.until(() => assert.match(watcher.output(), /^src\/Customer\.more\.ts\(2,3\): error TS2322/m));

  project.write({ "src/Customer.more.ts": `partial class Customer {\n  count: number = JSON.parse("edited");\n}` });
  await watcher.until(() => assert.match(watcher.output(), /TS2322[^]*Found 0 errors/));
  assert.match(await start({ status: 1 }), /at .* \(.*src\/Customer\.more\.ts:2:24\)/);
});
