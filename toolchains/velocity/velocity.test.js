// Under the semantics "java", a template gives Velocity's text or a located error. Debian has Velocity 1.7, so what
// changed in Velocity 2 is tested in __tests__/generate/java.test.js.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { renderWithPackage, renderWithVelocity } = require("./engines");
const { randomTemplates } = require("./random-templates");

const SEED = Number(process.env.SEED ?? 1);
const RANDOM_TEMPLATES = 3000;

const templatesIn = (name) =>
  fs
    .readFileSync(path.join(__dirname, name), "utf8")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("//"))
    .map((line) => line.replaceAll("⏎", "\n"));

const working = templatesIn("cases.txt");
const failing = templatesIn("failing-cases.txt");
const random = Array.from({ length: RANDOM_TEMPLATES }, randomTemplates(SEED));
const all = [...working, ...failing, ...random];
const velocityResults = new Map(renderWithVelocity(all).map((result, index) => [all[index], result]));

const compare = (templates) =>
  templates.map((template) => ({
    template,
    velocity: velocityResults.get(template),
    ours: renderWithPackage(template),
  }));

test(`${working.length} templates give Velocity's text`, () => {
  assert.ok(working.length >= 100);
  assert.deepEqual(
    compare(working).filter(({ velocity, ours }) => ours.error || ours.text !== velocity.text),
    [],
  );
});

test(`${failing.length} templates on which Velocity throws give an error in the template`, () => {
  assert.deepEqual(
    compare(failing).filter(({ velocity, ours }) => !velocity.error || ours.file !== "t.vm"),
    [],
  );
});

test(`${RANDOM_TEMPLATES} random templates of seed ${SEED} never give other text, and are rarely refused`, () => {
  const results = compare(random);
  const wrong = results.filter(({ velocity, ours }) =>
    ours.error ? ours.file !== "t.vm" : ours.text !== velocity.text,
  );
  assert.deepEqual(wrong.sort((a, b) => a.template.length - b.template.length).slice(0, 5), []);
  const rendered = results.filter(({ velocity }) => !velocity.error);
  const refused = rendered.filter(({ ours }) => ours.error);
  assert.ok(rendered.length > RANDOM_TEMPLATES * 0.8, `Velocity rendered only ${rendered.length}`);
  assert.ok(
    refused.length < rendered.length * 0.02,
    `${refused.length} were refused, as in: ${refused[0]?.ours.error}`,
  );
});

test("with no semantics stated, a random template gets `semantics-differ` just when Velocity gives other text", () => {
  const results = compare(random.slice(0, 1000))
    .map((result) => ({ ...result, unstated: renderWithPackage(result.template, {}) }))
    .filter(({ velocity, ours, unstated }) => !velocity.error && !ours.error && !unstated.error);
  const isOther = ({ velocity, unstated }) => unstated.text.trimEnd() !== velocity.text.trimEnd();
  assert.ok(results.some(isOther) && !results.every(isOther));
  assert.deepEqual(results.filter((result) => result.unstated.differs !== isOther(result)).slice(0, 5), []);
});
