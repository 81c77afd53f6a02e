const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { createWorkspace, PACKAGE_ROOT } = require("./support/workspace");

function eslint(workspace, ...args) {
  const command = path.join(PACKAGE_ROOT, "node_modules/eslint/bin/eslint.js");
  const options = { cwd: workspace.root, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, [command, "--format=json", "src", ...args], options);
  expect(stderr).toBe("");
  const reports = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) => `${path.basename(filePath)}:${line} ${ruleId?.replace(/.*\//, "") ?? message}`,
    ),
  );
  return [...new Set(reports)].sort();
}

/** The reports that the files ask for, with `//! rule` at the end of each line that has one. */
function expectedIn(files) {
  const inFile = ([name, text]) =>
    text
      .split("\n")
      .flatMap((line, index) =>
        (line.split("//! ")[1]?.split(" ") ?? []).map((rule) => `${path.basename(name)}:${index + 1} ${rule}`),
      );
  return Object.entries(files).flatMap(inFile).sort();
}

function typedWorkspace(files, configs, parserOptions = "projectService: true") {
  return createWorkspace({
    ...files,
    "tsconfig.json": {
      compilerOptions: { strict: true, target: "es2022", module: "preserve", lib: ["es2015"], types: [] },
    },
    "eslint.config.js": `const typescript = require("typescript-eslint");
      module.exports = [
        require("babel-plugin-partial-classes/eslint"),
        { languageOptions: { parserOptions: { ${parserOptions} } } },
        ${configs},
      ];`,
  });
}

test("a member or a type is unused only if no part uses it", () => {
  const files = {
    "src/A.js": `export partial class A {
      #read = 1;
      #assigned = 1; //! no-unused-private-class-members
      #never = 1; //! no-unused-private-class-members
      #called() {}
      partial #onX();
      set paired(value) {}
      set alone(value) {} //! accessor-pairs
    }
    partial class Used {}
    partial class Unused {} //! no-unused-vars`,
    "src/A.more.js": `partial class A {
      get paired() { this.#assigned = 2; this.#called(); this.#onX(); return this.#read; }
    }
    partial class Used {}
    export const used = new Used();`,
  };
  const rules = { "no-unused-private-class-members": 2, "accessor-pairs": 2, "no-unused-vars": [2, { args: "none" }] };
  const config = `module.exports = [require("babel-plugin-partial-classes/eslint"), ${JSON.stringify({ rules })}];`;
  expect(eslint(createWorkspace({ ...files, "eslint.config.js": config }))).toEqual(expectedIn(files));
});

test("a setter pairs with a getter of the type that its part picks, and of no other", () => {
  const files = {
    "src/billing.gen.js": "export class Fault { get invoice() { return 1; } }",
    "src/shipping.gen.js": "export class Fault { get parcel() { return 1; } }",
    "src/Fault.js": `import { Fault } from "./billing.gen.js";
    export partial class Fault {
      set invoice(value) {}
      set parcel(value) {} //! accessor-pairs
    }`,
  };
  const rules = { "accessor-pairs": 2, "no-redeclare": 2 };
  const workspace = createWorkspace({
    ...files,
    "package.json": { partialClasses: { unmarked: ["**/*.gen.js"] } },
    "eslint.config.js": `module.exports = [require("babel-plugin-partial-classes/eslint"), ${JSON.stringify({ rules })}];`,
  });
  expect(eslint(workspace)).toEqual(expectedIn(files));
});

test("a replacement counts as used and may use `original`, and a block sees the exports of the others", () => {
  const files = {
    "src/sdk.gen.js": "const fail = () => 1;\nexport const get = () => fail();",
    "src/sdk.js": `import { get } from "./sdk.gen.js";
    /** @replace */
    const get = () => original() + missing; //! no-undef
    /** @replace */
    function fail() { return original(); }
    /** @replace */
    function misspelt() { return original(); } //! no-undef no-unused-vars`,
    "src/depot.gen.ts": "export namespace depot { export class Crate {} export class Pallet {} } //! no-namespace",
    "src/Crate.ts": `export namespace depot {
      export partial class Crate { pallet = new Pallet(); }
      export const truck = new Truck(); //! no-undef
    }`,
  };
  const config = `const typescript = require("typescript-eslint");
    module.exports = [
      require("babel-plugin-partial-classes/eslint"),
      { rules: { "no-undef": 2, "no-unused-vars": 2, "no-redeclare": 2 } },
      { ...typescript.configs.base, files: ["**/*.ts"], rules: { "@typescript-eslint/no-namespace": 2, "no-unused-vars": 0 } },
    ];`;
  const manifest = { partialClasses: { unmarked: ["src/*.gen.*"] } };
  const workspace = createWorkspace({ ...files, "eslint.config.js": config, "package.json": manifest });
  expect(eslint(workspace)).toEqual(expectedIn(files));
});

const ORDERS = {
  "src/Order.generated.ts": `const format = (value: number): string => value.toFixed();

export partial class Order<T> {
  #lines: string[] = [];
  private count = 0;
  private limit = 10; //! prefer-readonly
  loose: any; //! no-explicit-any
  item?: T;
  note?: string;
  private readonly limits = { lines: 1 };
  load = (id: string): Promise<string> => Promise.resolve(id);
  partial onSaving(line: string): void;
  partial onSaved(): Promise<void>;

  async save(): Promise<string> {
    this.onSaving(this.title().trim());
    if (this.onSaved) await this.onSaved();
    this.onSaving?.("");
    return format(this.count + this.limit);
  }
  clear(): void {
    this.#lines = [];
  }
}
`,
  "src/Order.ts": `const format = (value: string): string[] => value.split("");

export partial class Order<T> {
  partial onSaving(line: string): void {
    this.#lines.push(...format(line));
    this.count++;
  }
  /** @replace */
  clear(): void {
    original();
  }
  /** @replace */
  note = original();
  /** @replace */
  limits = { ...original(), total: original().lines };
  /** @replace */
  load = (id) => {
    original(id); //! no-floating-promises
    return original(id.repeat(this.limits.total));
  };
  title(): string {
    this.save(); //! no-floating-promises
    this.loose.run(); //! no-unsafe-call no-unsafe-member-access
    if (this.#lines) this.clear(); //! no-unnecessary-condition
    return this.#lines.join(String(this.item!)) as string; //! no-unnecessary-type-assertion
  }
}
`,
  "src/Failure.generated.ts": `export partial class Failure extends Error {
  constructor(message: string) { super(message); }
}
`,
  "src/Failure.ts": `export partial class Failure {
  /** @replace */
  constructor(code: number) { original(String(code)); }
}
`,
  "src/main.ts": `import { Order } from "./Order.generated";

const order = new Order<string>();
export const title: string = order.title().trim();
order.save(); //! no-floating-promises
`,
};
const RECOMMENDED = `...typescript.configs.recommendedTypeChecked,
  { rules: { "@typescript-eslint/prefer-readonly": 2, "@typescript-eslint/no-unnecessary-condition": 2 } }`;

test.each(["projectService", "project"])("typed rules see every part, with %s", (option) => {
  expect(eslint(typedWorkspace(ORDERS, RECOMMENDED, `${option}: true`))).toEqual(expectedIn(ORDERS));
});

test("typed fixes change only what they report, and settle", () => {
  const workspace = typedWorkspace(ORDERS, RECOMMENDED);
  const fixed = {
    ...ORDERS,
    "src/Order.ts": ORDERS["src/Order.ts"].replace(" as string", ""),
    "src/Order.generated.ts": ORDERS["src/Order.generated.ts"].replace("private limit", "private readonly limit"),
  };
  const left = expectedIn(ORDERS).filter((report) => !/readonly|assertion/.test(report));
  for (let run = 0; run < 2; run++) {
    expect(eslint(workspace, "--fix")).toEqual(left);
    for (const name in fixed) expect(workspace.read(name)).toBe(fixed[name]);
  }
});

test("a linter that stays running sees each change to a part", () => {
  const { mergedProgramFor } = require("../dist/lint/eslint/merged-program");
  const workspace = createWorkspace({ "A.ts": "export partial class A {}", "main.ts": 'import "./A";' });
  const main = workspace.path("main.ts");
  const base = require("typescript").createProgram([main], { noLib: true, types: [] });
  for (const member of ["first", "second", "third", "fourth"]) {
    workspace.write({ "A.ts": `export partial class A { ${member} = 1; }` });
    const program = mergedProgramFor(base).update(base, main, workspace.read("main.ts"));
    expect(program.getSourceFile(workspace.path("A.ts")).text).toContain(member);
  }
});

test("typed rules see a part that a template makes", () => {
  const files = {
    "src/User.ts":
      "export partial class User {\n  key() {\n    this.load(); //! no-floating-promises\n    return this.id.trim();\n  }\n}\n",
  };
  const workspace = typedWorkspace(files, RECOMMENDED);
  workspace.write({
    "package.json": {
      partialClasses: { generate: [{ template: "user.vm", model: "user.json", output: "src/User.g.ts" }] },
    },
    "user.json": { key: "id" },
    "user.vm": `export partial class User { $key = ""; async load() {} }`,
  });
  expect(eslint(workspace)).toEqual(expectedIn(files));
});
