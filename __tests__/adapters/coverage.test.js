const path = require("node:path");
const { createWorkspace } = require("../support/workspace");
const { BABEL_CONFIG, createChangingProject, folderOf } = require("./support/changes");
const { JEST, runNode } = require("./support/processes");

/** The members that each file has. In the unsplit class they follow one another. */
const MEMBERS = {
  "Account.generated.ts": `
  #balance = 0;
  get balance(): number {
    return this.#balance;
  }
  set balance(value: number) {
    if (value < 0) {
      throw new RangeError("overdrawn");
    }
    this.#balance = value;
  }`,
  "Account.ts": `
  deposit(amount: number = 1): void {
    this.balance += amount;
  }
  close(): string {
    return this.#balance > 0 ? "pay out" : "closed";
  }`,
  "Account.report.ts": `
  describe(short?: boolean): string {
    const label = short ? "A" : "Account";
    for (const digit of String(this.#balance)) {
      if (digit === "9") {
        return "nine";
      }
    }
    return label;
  }
  unused(): number[] {
    return [1, 2].map((each) => each * 2);
  }`,
};

const testOf = (module) => `
  import { Account } from "${module}";
  test("runs", () => {
    const account = new Account();
    account.deposit(12);
    account.deposit();
    expect(account.describe()).toBe("Account");
  });`;

const classOf = (members, modifier = "") => `export ${modifier}class Account {${members}\n}\n`;
const partsIn = (folder, headers = {}) =>
  Object.fromEntries(
    Object.entries(MEMBERS).map(([name, members]) => [
      `${folder}/${name}`,
      (headers[name] ?? "") + classOf(members, "partial "),
    ]),
  );

function measure(files, config) {
  const project = createWorkspace({
    ...files,
    "babel.config.json": BABEL_CONFIG,
    "jest.config.json": { cacheDirectory: "<rootDir>/.cache", coverageReporters: ["json"], ...config },
  });
  runNode(project.root, [JEST, "--runInBand", "--coverage"]);
  const coverage = Object.entries(JSON.parse(project.read("coverage/coverage-final.json")));
  return Object.fromEntries(
    coverage.map(([file, data]) => [
      path.relative(project.root, file),
      { ...data, text: project.read(path.relative(project.root, file)) },
    ]),
  );
}

/** What was counted on the lines of members, by the text of the line, so that files can be compared. */
function countsOf(...files) {
  return files
    .flatMap(({ text, statementMap, s, fnMap, f, branchMap, b }) => {
      const lines = text.split("\n");
      const list = (kind, locations, hits) =>
        Object.entries(locations).map(([id, each]) => [
          lines[(each.loc ?? each).start.line - 1],
          kind,
          String(hits[id]),
        ]);
      return [...list("statement", statementMap, s), ...list("function", fnMap, f), ...list("branch", branchMap, b)];
    })
    .filter(([line]) => line.startsWith("  "))
    .map((entry) => entry.join(" | "))
    .sort();
}

describe.each([
  ["istanbul and plain babel-jest", {}],
  ["istanbul and the preset", { preset: "babel-plugin-partial-classes" }],
  ["V8 and the preset", { preset: "babel-plugin-partial-classes", coverageProvider: "v8" }],
])("with %s", (_name, config) => {
  test("a split class is covered like the unsplit one, line for line", () => {
    const coverage = measure(
      {
        ...partsIn("split"),
        "split/account.test.ts": testOf("./Account.generated"),
        "whole/Account.ts": classOf(Object.values(MEMBERS).join("")),
        "whole/account.test.ts": testOf("./Account"),
      },
      { ...config, collectCoverageFrom: ["**/*.ts"] },
    );
    const whole = countsOf(coverage["whole/Account.ts"]);
    expect(whole).toContain('      throw new RangeError("overdrawn"); | statement | 0');
    expect(whole).toContain("    this.balance += amount; | statement | 2");
    expect(countsOf(...Object.keys(partsIn("split")).map((file) => coverage[file]))).toEqual(whole);
  });
});

test("a file that is ignored, by a comment or by Jest's config, hides itself alone", () => {
  const IGNORE = "/* istanbul ignore file */\n";
  const folders = {
    part: { "Account.generated.ts": IGNORE },
    home: { "Account.ts": IGNORE },
    all: Object.fromEntries(Object.keys(MEMBERS).map((name) => [name, IGNORE])),
    "listed-part": {},
    "listed-home": {},
  };
  const files = Object.entries(folders).map(([folder, headers]) => ({
    ...partsIn(folder, headers),
    [`${folder}/account.test.ts`]: testOf("./Account.generated"),
  }));
  const coverage = measure(Object.assign({}, ...files), {
    preset: "babel-plugin-partial-classes",
    coveragePathIgnorePatterns: ["listed-part/Account.generated", "listed-home/Account.ts"],
  });
  expect(Object.keys(coverage).sort()).toEqual([
    "home/Account.generated.ts",
    "home/Account.report.ts",
    "listed-home/Account.generated.ts",
    "listed-home/Account.report.ts",
    "listed-part/Account.report.ts",
    "listed-part/Account.ts",
    "part/Account.report.ts",
    "part/Account.ts",
  ]);
});

test.each(["babel", "v8"])(
  "a part that a template makes in memory does not break the %s report",
  (coverageProvider) => {
    const project = createChangingProject(
      {
        "jest.config.json": {
          preset: "babel-plugin-partial-classes",
          cacheDirectory: "<rootDir>/.cache",
          coverageProvider,
        },
        "src/report.test.ts": 'import "./report";\ntest("loads", () => {});',
      },
      ["model edited"],
    );
    const { stderr } = runNode(project.root, [JEST, "--runInBand", "--coverage"]);
    expect(stderr).not.toContain("Failed to write");
    expect(project.read("coverage/lcov.info")).toContain(`SF:${folderOf("model edited")}/models/Person.generated.ts`);
  },
);
