// How generation grows with the model: an OpenAPI document of 9,000 schemas against one of 900.
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("../__tests__/support/workspace");
const { printPair, sideBySide } = require("./support/side-by-side");

const EXAMPLE = path.join(PACKAGE_ROOT, "examples/openapi");
const [entry] = require(path.join(EXAMPLE, "package.json")).partialClasses.generate;

const schema = (index) => `    Model${index}:
      type: object
      required: [id]
      properties:
        id: { type: integer }
        name: { type: string }
        price: { type: number }
        tags: { type: array, items: { type: string } }
        previous: { $ref: "#/components/schemas/Model${Math.max(0, index - 1)}" }
`;

/** The example's templates, and a hand-written part for each class. */
function project(count) {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const parts = indexes.map((index) => [`src/schemas/Model${index}.ts`, `export partial class Model${index} {}\n`]);
  const workspace = createWorkspace({
    "package.json": { partialClasses: { generate: [entry] } },
    "api.yaml": `components:\n  schemas:\n${indexes.map(schema).join("")}`,
    ...Object.fromEntries(parts),
  });
  fs.cpSync(path.join(EXAMPLE, "templates"), workspace.path("templates"), { recursive: true });
  return workspace.root;
}

const roots = [9000, 900].map(project);
for (const [work, title] of [
  ["write", "generate --write"],
  ["merge", "merging each class with its part, in memory"],
]) {
  const pair = sideBySide(roots.map((root) => [require.resolve("./support/generate"), root, work]));
  printPair(`9,000 generated classes against 900: ${title}`, pair, { bar: 11 });
}
