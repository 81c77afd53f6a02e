const assert = require("node:assert/strict");
const { test } = require("node:test");
const { copyExample } = require("../support/example");
const { runTool, startTool } = require("../support/servers");

const project = copyExample("angular");
const PART = "src/app/pets.service.ts";
const ADDED_PART = "src/app/pets.count.ts";
const merge = project.script("merge");
const [command] = merge;

// Angular leaves its cache out where it finds that it runs in CI.
project.replace("angular.json", `"analytics": false`, `$&, "cache": { "environment": "all" }`);

/** The one class that a bundle has for the service, up to what Angular's compiler adds. */
function serviceIn(bundle) {
  const classes = bundle.match(/\bPetsService = class [^]*?ɵprov|\bPetsService = class [^]*?\\u0275prov/g);
  assert.equal(classes?.length, 1);
  return classes[0];
}

async function build() {
  await runTool(project.root, merge);
  await runTool(project.root, project.script("build", 1));
  return serviceIn(project.read("dist/pets/browser/main.js"));
}

test("`ng build` compiles the generated client with its part, and again with a warm cache", async () => {
  await runTool(project.root, project.script("generate"));
  assert.match(await build(), /listPets\([^]*describeYoungest\([^]*The youngest pet is/);
  assert.doesNotMatch(project.read("src/api/services/pets.service.ts"), /partial|Youngest/);

  project.replace(PART, "youngest pet", "littlest pet");
  project.write({ [ADDED_PART]: "partial class PetsService { addedBefore = 1; }" });
  const service = await build();
  assert.match(service, /littlest pet/);
  assert.match(service, /addedBefore/);
});

test("`ng serve` follows a part that is edited, deleted and added", async (t) => {
  const merger = startTool(project.root, [...merge, "--watch"]);
  const server = startTool(project.root, [...project.script("start", 1), "--port", "0"]);
  t.after(() => Promise.all([merger.stop(), server.stop()]));
  const [origin] = await server.until(() => [/http:\/\/127\.0\.0\.1:\d+/.exec(server.output())[0]]);
  const serves = (check) => server.until(async () => check(serviceIn(await (await fetch(`${origin}/main.js`)).text())));
  await serves((service) => assert.match(service, /littlest pet/));

  project.replace(PART, "littlest pet", "newest pet");
  await serves((service) => assert.match(service, /newest pet/));
  project.remove(ADDED_PART);
  await serves((service) => assert.doesNotMatch(service, /addedBefore/));

  project.write({ [ADDED_PART]: "partial class PetsService {\n  describeYoungest() {}\n}" });
  await merger.until(() => assert.match(merger.output(), /\[duplicate-member\][^]*src\/app\/pets\.count\.ts:2:3/));
  project.write({ [ADDED_PART]: "partial class PetsService { addedLater = 1; }" });
  await serves((service) => assert.match(service, /addedLater/));
});

test("`check` reports a type error in its part", async () => {
  project.write({ [ADDED_PART]: "partial class PetsService {\n  count: number = this.rootUrl;\n}" });
  const printed = await runTool(project.root, [command, "check"], { status: 1 });
  assert.match(printed, /^src\/app\/pets\.count\.ts\(2,3\): error TS2322.*\n$/);
});
