// The entry point that an editor's lenses and views are made from.
const typescript = require("typescript");
const { createInspector } = require("../../dist/typescript/inspect");
const { createWorkspace } = require("../support/workspace");

const GENERATED = `import type { Money } from "./money.js";
export partial class Product {
  partial onChanging(value: Money): void;
  partial onChanged(): void;
  change(value: Money) { this.onChanging(value); this.onChanged(); }
}
`;
const BY_HAND = "export partial class Product {\n    partial onChanged(): void { this.change; }\n}\n";
const PARTS = { "Product.generated.ts": GENERATED, "Product.ts": BY_HAND, "money.ts": "export type Money = number;" };
const TEMPLATED = {
  "package.json": { partialClasses: { generate: [{ template: "t.vm", model: "m.yaml", output: "${name}.g.ts" }] } },
  "t.vm": "export partial class $name {\n  partial onSaved(): void;\n  size = $size;\n}\n",
  "m.yaml": "name: Order\nsize: 1\n",
  "Order.ts": "export partial class Order {}\n",
};

async function open(files) {
  const workspace = createWorkspace(files);
  const inspector = await createInspector({ cwd: workspace.root, typescript });
  const ask = (method, name, unsaved = {}, more = {}) => {
    const texts = Object.entries(unsaved).map(([file, text]) => [workspace.path(file), text]);
    return inspector[method]({ file: workspace.path(name), unsaved: Object.fromEntries(texts), ...more });
  };
  /** The target's text after the edits, with a bar at the cursor. */
  function implement(name, hook, unsaved = {}, more = {}) {
    const { at } = ask("declarationsIn", name, unsaved, more).hooks.find((each) => each.name === hook);
    const { value, problem } = ask("implement", name, unsaved, { at, indent: "\t", ...more });
    if (problem) return problem;
    const target = value.file.slice(workspace.root.length + 1);
    const offsetIn = (text, { line, column }) => text.split(/(?<=\n)/, line).join("").length + column;
    const apply = (text, { start, end, text: added }) =>
      text.slice(0, offsetIn(text, start)) + added + text.slice(offsetIn(text, end));
    const edited = value.edits.reduceRight(apply, unsaved[target] ?? workspace.read(target));
    return apply(edited, { start: value.cursor, end: value.cursor, text: "|" });
  }
  return { workspace, ask, implement };
}

test("a part lists the others, and a hook leads to its implementation or to a place for one", async () => {
  const { workspace, ask } = await open(PARTS);
  const byHand = { file: workspace.path("Product.ts"), isOutput: false };
  expect(ask("declarationsIn", "Product.generated.ts")).toEqual({
    parts: [{ name: "Product", at: { line: 1, column: 21 }, others: [{ ...byHand, line: 0, column: 21 }] }],
    hooks: [
      { name: "onChanging", at: { line: 2, column: 10 }, target: byHand.file },
      { name: "onChanged", at: { line: 3, column: 10 }, implementation: { ...byHand, line: 1, column: 12 } },
    ],
  });
  expect(ask("declarationsIn", "money.ts")).toEqual({ parts: [], hooks: [] });
});

test("a replaced function leads to its replacement", async () => {
  const { workspace, ask } = await open({
    "package.json": { partialClasses: { unmarked: ["api.ts"] } },
    "api.ts": "export function load() { return 1; }",
    "mine.ts": "/** @replace */\nexport function load() { return 2; }",
  });
  expect(ask("declarationsIn", "api.ts").parts).toMatchObject([
    { name: "load", others: [{ file: workspace.path("mine.ts"), line: 1 }] },
  ]);
});

test("answers follow unsaved text, half-typed text and the disk", async () => {
  const { workspace, ask } = await open(PARTS);
  const lines = (unsaved) => ask("declarationsIn", "Product.generated.ts", unsaved).hooks[1].implementation?.line;
  const halfTyped = { "Product.ts": `\n\n${BY_HAND.replace("this.change;", "\nthis.\n")}` };
  expect([lines(), lines({ "Product.ts": `\n${BY_HAND}` }), lines(halfTyped), lines()]).toEqual([1, 2, 3, 1]);
  expect(ask("mergedText", "Product.generated.ts", halfTyped)).toEqual({ problem: "Product.ts has a syntax error." });

  const joining = { "money.ts": "export type Money = number;\npartial class Product { joined = 1; }" };
  expect(ask("mergedText", "Product.ts", joining).value).toContain("joined = 1");
  expect(ask("mergedText", "Product.ts").value).not.toMatch(/joined|partial|onChanging/);
  workspace.write({ "Product.ts": "export partial class Product { change() {} }" });
  expect(lines()).toBeUndefined();
  expect(ask("mergedText", "Product.generated.ts").problem).toMatch(/^\[duplicate-member\]/);
});

test("an implementation is written in the part's own spelling, indentation and line ends, with its imports", async () => {
  const { implement } = await open(PARTS);
  const written = (text) => implement("Product.generated.ts", "onChanging", text && { "Product.ts": text });
  const imported = 'import type { Money } from "./money.js";\n\n';
  expect(written()).toBe(
    `${imported}${BY_HAND.slice(0, -2)}\n    partial onChanging(value: Money): void {\n        |\n    }\n}\n`,
  );
  expect(written("export /** @partial */ class Product {}\r\n").replaceAll("\r\n", "¶")).toBe(
    `${imported.replaceAll("\n", "¶")}export /** @partial */ class Product {¶\t/** @partial */ onChanging(value: Money): void {¶\t\t|¶\t}¶}¶`,
  );
  expect(written("export partial class Product { a() {\nthis.\n} }")).toBe(
    "Correct the syntax error in Product.ts first.",
  );
});

test("nothing is written for a hook that is taken, or into a generated part", async () => {
  const { workspace, implement } = await open(PARTS);
  expect(implement("Product.generated.ts", "onChanged")).toMatch(/^There is no free hook/);
  workspace.remove("Product.ts");
  expect(implement("Product.generated.ts", "onChanging")).toMatch(/^There is no free hook/);
});

test("a template's output is found from each of its inputs, follows them unsaved, and has hooks", async () => {
  const { workspace, ask, implement } = await open(TEMPLATED);
  for (const name of ["t.vm", "m.yaml", "Order.ts"])
    expect(ask("outputsOf", name)).toEqual({ value: [workspace.path("Order.g.ts")] });
  expect(ask("outputsOf", "package.json").problem).toMatch(/^package.json is no template/);
  expect(ask("declarationsIn", "Order.ts").parts[0].others).toMatchObject([{ isOutput: true }]);

  const bigger = { "m.yaml": "name: Order\nsize: 2\n" };
  expect(ask("outputText", "Order.g.ts", bigger).value).toContain("size = 2;");
  expect(ask("mergedText", "Order.ts", bigger).value).toContain("size = 2;");
  expect(ask("outputText", "Order.g.ts", { "t.vm": "#if(" }).problem).toContain("t.vm:1");
  expect(ask("outputText", "Order.g.ts").value).toContain("size = 1;");

  expect(implement("Order.g.ts", "onSaved", {}, { isOutput: true })).toBe(
    "export partial class Order {\n\tpartial onSaved(): void {\n\t\t|\n\t}\n}\n",
  );
  // A written copy starts with a stamp, so no position would be right for it.
  expect(ask("declarationsIn", "Order.g.ts")).toEqual({ parts: [], hooks: [] });
});
