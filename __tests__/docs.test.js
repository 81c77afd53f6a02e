const fs = require("node:fs");
const path = require("node:path");
const { compileAll, filesIn, fixtureNames, readFixture } = require("./support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const read = (file) => fs.readFileSync(path.join(PACKAGE_ROOT, file), "utf8");
const DOCS = filesIn(path.join(PACKAGE_ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];

/** A sample that starts with a path is that file. The others each get a folder of their own. */
function projectOf(page) {
  const files = {};
  for (const [index, [, language, code]] of [...read(page).matchAll(/^```(js|ts|tsx|json)\n([^]*?)^```/gm)].entries()) {
    if (language === "json") files["package.json"] ??= JSON.parse(code).partialClasses?.unmarked && code;
    else files[/^\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1] ?? `sample${index}/sample.${language}`] = code;
  }
  const sources = Object.keys(files).filter((name) => name !== "package.json");
  return { sources, workspace: createWorkspace({ ...files, "package.json": files["package.json"] ?? {} }) };
}

// The tutorial's samples need its commands, so package/manual.js runs them.
const PAGES_WITH_SAMPLES = PAGES.filter((page) => page !== "docs/tutorial.md" && /^```[jt]sx?$/m.test(read(page)));

test.each(PAGES_WITH_SAMPLES)("the samples of %s compile", (page) => {
  const { sources, workspace } = projectOf(page);
  expect(Object.values(compileAll(workspace, sources)).join("\n")).not.toMatch(/\bpartial class\b|\boriginal\(/);
});

describe.each(PAGES)("%s", (page) => {
  test("its links lead somewhere", () => {
    const headingsOf = (file) =>
      Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, text]) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(
      ([, target, heading]) => {
        const file = target ? path.join(path.dirname(page), target) : page;
        return !fs.existsSync(path.join(PACKAGE_ROOT, file)) || (heading && !headingsOf(file).includes(heading));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("every page is in the index, or in the table of tools", () => {
  const lists = read("docs/README.md") + read("docs/setup.md");
  const names = PAGES.map((page) => path.basename(page)).filter((name) => name !== "README.md");
  expect(names.filter((name) => !lists.includes(`](${name}`))).toEqual([]);
});

test("the README's parts become the class that it shows", () => {
  const { sources, workspace } = projectOf("README.md");
  const outputs = compileAll(workspace, sources, { comments: false });
  expect(`${outputs["src/Product.ts"]}\n`).toBe(workspace.read(sources.find((name) => name.endsWith(".js"))));
});

describe("each diagnostic of the language", () => {
  const catalogues = ["catalogue", "warning-catalogue", "unjoined-part"].map((name) =>
    read(`src/diagnostics/${name}.ts`),
  );
  const names = [
    ...new Set(Array.from(catalogues.join().matchAll(/diagnostic\(\s*"([\w-]+)"/g), ([, name]) => name)),
  ].sort();

  test("has an entry in the reference", () => {
    expect(Array.from(read("docs/diagnostics.md").matchAll(/^### `(.+)`/gm), ([, name]) => name).sort()).toEqual(names);
  });

  test("has a fixture, unless it takes more than a folder of sources", () => {
    const expected = fixtureNames()
      .map(readFixture)
      .flatMap(({ error, warning }) => error ?? warning);
    const missing = names.filter((name) => !expected.some((line) => line.includes(`[${name}]`)));
    // These are in files.test.js, in warnings.test.js, and in the tests of `check`.
    expect(missing).toEqual(["limit-exceeded", "metadata-cycle", "needs-adapter", "sealed-base", "symlinked-part"]);
  });
});
