// Which generated type a part has picked can change without a change to that type's file, or to the part.
const { createMerger } = require("../dist/merger");
const { createWorkspace } = require("./support/workspace");

const partFrom = (source) => `import { Fault } from "./${source}.js";\nexport partial class Fault { text() {} }`;

test.each([
  ["its import", { "Fault.js": partFrom("shipping") }],
  ["a barrel", { "index.js": `export * from "./shipping.js";` }],
])("a part moves to the other type when %s changes", (_name, change) => {
  const workspace = createWorkspace({
    "package.json": { partialClasses: { unmarked: ["billing.js", "shipping.js"] } },
    "billing.js": "export class Fault { code = 402; }",
    "shipping.js": "export class Fault { code = 503; }",
    "index.js": `export * from "./billing.js";`,
    "Fault.js": partFrom("index"),
  });
  const merger = createMerger();
  const merge = (file) => merger.merge(workspace.path(file));
  const joined = () => ["billing.js", "shipping.js"].filter(merge);
  expect(joined()).toEqual(["billing.js"]);
  expect(merge("Fault.js").code).toContain("402");

  workspace.write(change);
  expect(joined()).toEqual(["shipping.js"]);
  expect(merge("Fault.js").code).toContain("503");
});
