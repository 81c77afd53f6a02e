// A tsconfig that only refers to others, as Vite's starters have.
const { COMPILERS, OPTIONS, createProject, errorsIn, withoutExpectations } = require("./project");

const { files, expected } = withoutExpectations({
  "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tools" }] },
  "tsconfig.app.json": { compilerOptions: { ...OPTIONS, noEmit: true }, include: ["src"] },
  "src/Pet.generated.ts": "export partial class Pet { age = 0; }",
  "src/Pet.ts": "export partial class Pet { «2322»name: string = this.age; }",
  "tools/tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }] },
  "tools/tsconfig.node.json": { compilerOptions: { ...OPTIONS, noEmit: true }, include: ["*.ts"] },
  "tools/seed.ts": `import { Pet } from "../src/Pet.js";\nexport const «2322»age: string = new Pet().age;`,
});

test.each(Object.keys(COMPILERS))("TypeScript %s checks each project, and reports a shared file once", (version) => {
  const { status, stdout } = createProject(files, version).check();
  expect({ status, errors: errorsIn(stdout) }).toEqual({ status: 1, errors: expected });
});

test("a reference that leads nowhere is an error", () => {
  const { status, stdout } = createProject({
    "tsconfig.json": { files: [], references: [{ path: "./gone" }] },
  }).check();
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining("TS6053") });
});

test("--declaration asks for one of the projects", () => {
  expect(createProject(files).check("--declaration", "--outDir", "types")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("-p: tsconfig.app.json, tools/tsconfig.json."),
  });
});
