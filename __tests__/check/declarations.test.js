const fs = require("node:fs");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { COMPILERS, OPTIONS, createProject, errorsIn, withoutExpectations } = require("./project");

const LIBRARY = {
  "tsconfig.json": { compilerOptions: { ...OPTIONS, rootDir: "src", noEmit: true, allowJs: true }, include: ["src"] },
  "src/Person.generated.ts": `class Row { a = 1; }
export interface Change { by: number }
export partial class Person {
  /** Runs before a change. */
  partial onFree(change: Change): void;
  partial #onSecret(): void;
  static partial onLoaded(): void;
  partial onTaken(): void;
  partial canAdd?(): boolean;
  add(other: Person) { this.onFree({ by: 1 }); other.onFree({ by: 2 }); this.#onSecret(); return this.canAdd?.() ?? true; }
  find(id: number) { return id; }
  /** @fallback */ title() { return 0; }
  row() { return new Row(); }
}`,
  "src/Person.ts": `class Row { b = 1; }
/**
 * Somebody.
 * @partial
 */
export class Person {
  /** @partial */ onTaken(): void { this.title(); }
  /** @replace */ find(id: number) { return original(id); }
  title() { return ""; }
  other() { return new Row(); }
}`,
  "src/Toy.generated.ts": "export partial class Toy { spin() { return 1; } }",
  "src/Toy.ts":
    "export partial class Toy {\n  drop() {}\n  /**\n   * Twice.\n   * @replace\n   */\n  spin() { return original() * 2; }\n}",
  "src/Wire.generated.ts": `export partial class Wire {
  /** On the label. */
  readonly title?: string;
  calls = { list: () => 1 };
  send = (text: string, times = 1) => text.length * times;
  get(id: string): string;
  get(id: number): number;
  get(id: unknown) { return id; }
}`,
  "src/Wire.ts": `export partial class Wire {
  /** @replace */ title = original();
  /** @replace */ calls = { ...original(), more: "" };
  /** @replace */ send = (text, times) => original(text.trim(), times);
  /** @replace */ get(id: unknown) { return original(id); }
}`,
  "src/Pet.js": "export partial class Pet {\n  /** Free. */\n  partial onFed(food);\n  feed() { this.onFed(1); }\n}",
  "src/index.ts": `export * from "./Person.js";\nexport * from "./Person.generated.js";\nexport * from "./Pet.js";`,
};

const CONSUMER = {
  "app/tsconfig.json": { compilerOptions: { ...OPTIONS, skipLibCheck: false, noEmit: true } },
  "app/main.ts": `import { Person, Pet, type Change } from "../types/index.js";
const person = new Person();
export const used: [boolean, string, number, Change] = [person.add(person), person.title(), person.row().a, { by: person.other().b }];
person.find(1).«2339»trim();
person.«2339»onFree;
person.«2341»onTaken;
new Pet().«2339»onFed;`,
};

describe.each(Object.keys(COMPILERS))("with TypeScript %s", (version) => {
  const { files, expected } = withoutExpectations({ ...LIBRARY, ...CONSUMER });
  let project;
  beforeAll(() => {
    project = createProject(files, version);
    expect(project.check("--declaration", "--outDir", "types")).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("plain tsc can use the declarations", () => {
    expect(errorsIn(project.tsc("-p", "app").stdout)).toEqual(expected);
  });

  test("free hooks, originals and markers leave no trace", () => {
    const declarations = project.read("types/Person.d.ts") + project.read("types/Pet.d.ts");
    expect(declarations).not.toMatch(/onFree|onSecret|onLoaded|canAdd|onFed|Free|Runs|#private|partial_Person|@[a-z]/);
    expect(declarations).toContain("Somebody.");
    expect(fs.readdirSync(project.path("types")).filter((name) => !/\.d\.ts(?:\.map)?$/.test(name))).toEqual([]);
  });

  test("a member that moves up keeps its doc comment", () => {
    expect(project.read("types/Toy.d.ts")).toMatch(/Twice\.[\s*/]+spin/);
  });

  test("a replacement has what it keeps of the earlier member, and nothing else", () => {
    expect(project.read("types/Wire.d.ts").replace(/\s+/g, " ")).toContain(
      "class Wire { /** On the label. */ readonly title?: string; calls: { more: string; list: () => number; }; " +
        "send: (text: string, times?: number) => number; get(id: string): string; get(id: number): number; }",
    );
  });

  test.each([
    ["Person", "add", "../src/Person.generated.ts"],
    ["Person", "row", "../src/Person.generated.ts"],
    ["Person", "other", "../src/Person.ts"],
    ["Person", "title", "../src/Person.ts"],
    ["Pet", "feed", "../src/Pet.js"],
  ])("the map leads from %s.%s to its part", (file, member, part) => {
    const lines = project.read(`types/${file}.d.ts`).split("\n");
    const line = lines.findIndex((text) => text.includes(` ${member}(`));
    const map = new TraceMap(project.read(`types/${file}.d.ts.map`));
    const found = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(member) });
    expect(found.source).toBe(part);
    expect(project.read(`types/${part}`).split("\n")[found.line - 1].slice(found.column)).toMatch(
      RegExp(`^${member}\\(`),
    );
  });
});

test("nothing is written while there is an error", () => {
  const project = createProject({ "A.ts": "export partial class A { a: string = 1; }" });
  expect(project.check("--declaration", "--outDir", "types").status).toBe(1);
  expect(fs.existsSync(project.path("types"))).toBe(false);
});

test("a second run writes over the first, though the tsconfig now lists its output", () => {
  const project = createProject({ "A.ts": "export partial class A { a = 1; }" }, "7.1");
  for (const value of ["1", "true"]) {
    project.write({ "A.more.ts": `partial class A { b = ${value}; }` });
    expect(project.check("--declaration", "--outDir", "types")).toEqual({ status: 0, stdout: "", stderr: "" });
  }
  expect(project.read("types/A.d.ts")).toContain("b: boolean");
});

test("an outDir that cannot be written to is a clear error", () => {
  const project = createProject({ "A.ts": "export partial class A {}", types: "a file" }, "7.1");
  const { status, stderr } = project.check("--declaration", "--outDir", "types");
  expect(stderr).toMatch(/^partial-classes: The declarations could not be written: .*types/);
  expect(status).toBe(2);
});
