// The editor on replaced functions and constants, and on namespace blocks that merge.
const { Editor, PREFERENCES } = require("./editor");
const { LANGUAGE_SERVER, startFor } = require("./servers");

const FILES = {
  "package.json": { partialClasses: { unmarked: ["*.gen.ts"] } },
  "sdk.gen.ts": `export const limits = { pages: 1 };
export function getPet(id: string) { return id.length + limits.pages; }
export const getFirst = () => getPet("1");
`,
  "sdk.ts": `/** @replace */
export function getPet(id: string) { return original(id.trim()); }
/** @replace */
const limits = { ...original(), size: 20 };
`,
  "depot.gen.ts": `export namespace depot.v1 {
  export class Crate { weight = 1; }
  export class Pallet { crate = new depot.v1.Crate(); }
}
`,
  "Crate.ts": `export namespace depot.v1 {
  export partial class Crate { stack() { return new Pallet(); } }
}
`,
  "billing.gen.ts": "export class Fault { invoice = 1; }\n",
  "shipping.gen.ts": "export class Fault { parcel = 1; }\n",
  "Fault.ts": `import { Fault } from "./billing.gen";
export partial class Fault { describe() { return this.invoice; } }
`,
  "barrel.ts": 'export { Fault } from "./billing.gen";\n',
  "Job.generated.ts": `export partial class Job {
  private partial onRun(): void;
  constructor(public owner: string) { owner.trim(); }
}
`,
  "Job.ts": `export partial class Job {
  private partial onRun(): void { this.owner.trim(); }
  /** @replace */ constructor() { original(""); }
}
`,
  "main.ts": `import { depot } from "./depot.gen";
import { getPet, limits } from "./sdk.gen";
export const all = [getPet("a") + limits.size, new depot.v1.Crate().stack(), new depot.v1.Pallet()];
`,
};
const SOURCES = Object.keys(FILES).filter((name) => name.endsWith(".ts"));

describe.each(["typescript", LANGUAGE_SERVER])("in the server of %s", (compiler) => {
  const editor = new Editor(undefined, FILES);

  beforeAll(() => {
    editor.server = startFor(compiler, editor.workspace);
    return editor.server.request("configure", { preferences: PREFERENCES });
  });
  afterEach(() => editor.revert());
  afterAll(() => editor.server.stop());

  const hover = async (...at) => (await editor.ask("quickinfo", ...at)).displayString;
  const definitions = async (...at) => (await editor.ask("definition", ...at)).map((each) => editor.describe(each));

  test("a sound project has no errors, and one that stops being assignable has", async () => {
    expect(await editor.errors(...SOURCES)).toEqual([]);
    await editor.replace("sdk.ts", "return original(id.trim());", "return String(original(id));");
    expect(await editor.errors("sdk.ts")).toEqual([
      expect.stringMatching(/^sdk\.ts:2 getPet: Type .* is not assignable/),
    ]);
  });

  test("a part has the members of the type that it picks, and follows an edit of the import", async () => {
    expect(await definitions("Fault.ts", "this.inv|oice")).toEqual(["billing.gen.ts:1 invoice"]);
    await editor.replace("Fault.ts", "./billing.gen", "./shipping.gen");
    expect(await editor.errors("Fault.ts")).toEqual([expect.stringMatching(/^Fault\.ts:2 invoice: .* does not exist/)]);
  });

  test("`original` has the type of what is replaced, and leads there", async () => {
    expect(await hover("sdk.ts", "orig|inal(id")).toBe("function original(id: string): number");
    expect(await hover("sdk.ts", "...orig|inal()")).toMatch(/^const original: {\s+pages: number;\s+}$/);
    expect((await definitions("sdk.ts", "orig|inal(id"))[0]).toBe("sdk.gen.ts:2 getPet");
    expect((await definitions("sdk.ts", "...orig|inal()"))[0]).toBe("sdk.gen.ts:1 limits");
    expect((await definitions("Job.ts", "orig|inal("))[0]).toBe("Job.generated.ts:3 constructor");
  });

  test("a use leads to the replacement, and a bare name to the other block", async () => {
    expect(await definitions("main.ts", 'get|Pet("a")')).toEqual(["sdk.ts:2 getPet"]);
    expect(await definitions("Crate.ts", "Pal|let()")).toEqual(["depot.gen.ts:3 Pallet"]);
  });

  test("`original` of a constructor that has no body yet is an error", async () => {
    await editor.replace("Job.generated.ts", "(public owner: string) { owner.trim(); }", "(owner: string);");
    expect(await editor.errors("Job.ts")).toContainEqual(expect.stringContaining("`original` has nothing to run"));
  });

  test.each(["{ ...original(), size: original(). }", "original()."])(
    "a constant that holds `%s` still has `original`",
    async (value) => {
      await editor.replace("sdk.ts", "{ ...original(), size: 20 };", value);
      expect(await editor.names("sdk.ts", "original().|")).toContain("pages");
    },
  );

  test("organizing imports sorts them, and keeps a pick", async () => {
    await editor.replace("Fault.ts", "import", 'import { limits } from "./sdk.gen";\nimport');
    const scope = { type: "file", args: { file: editor.workspace.path("Fault.ts") } };
    await editor.apply(await editor.ask("organizeImports", "Fault.ts", undefined, { scope }));
    expect(editor.text("Fault.ts")).toMatch(/^import { Fault } from .*\nimport { limits }/);
  });

  test("a rename from a pick is one of the type that it picks", async () => {
    expect(await editor.rename("Fault.ts", "{ Fa|ult }", "Debt")).toEqual(["Fault.ts", "barrel.ts", "billing.gen.ts"]);
    expect(editor.text("Fault.ts")).toBe(FILES["Fault.ts"].replaceAll("Fault", "Debt"));
  });

  test("the name that a pick imports is not renamed in a barrel alone", async () => {
    await editor.replace("Fault.ts", "./billing.gen", "./barrel");
    expect(await editor.rename("barrel.ts", "Fa|ult", "Debt")).toMatch(/Fault\.ts picks `Fault`/);
  });

  test("a rename is refused while a replacement of that name is half typed", async () => {
    await editor.replace("sdk.ts", "(id: string) { return original(id.trim()); }", "(id: ");
    expect(await editor.rename("sdk.gen.ts", 'get|Pet("1")', "other")).toMatch(/sdk\.ts\. Correct the syntax error/);
  });

  test.each([
    ["sdk.ts", "get|Pet(id", "getPet"],
    ["sdk.gen.ts", 'get|Pet("1")', "getPet"],
    ["sdk.ts", "lim|its", "limits"],
    ["Crate.ts", "Pal|let()", "Pallet"],
    ["Crate.ts", "class Cr|ate", "Crate"],
    ["main.ts", "v1.Pal|let", "Pallet"],
    ["depot.gen.ts", "namespace depot.v|1", "v1"],
    ["Crate.ts", "namespace de|pot", "depot"],
    ["Job.generated.ts", "public ow|ner", "owner"],
    ["Job.generated.ts", "{ ow|ner", "owner"],
    ["Job.ts", "this.ow|ner", "owner"],
    ["Job.ts", "pri|vate", "onRun"],
  ])("a rename in %s at %s reaches every file", async (file, marked, name) => {
    await editor.rename(file, marked, "renamed");
    const word = new RegExp(String.raw`(?<!/)\b${name}\b`, "g");
    expect(SOURCES.map((each) => editor.text(each))).toEqual(
      SOURCES.map((each) => FILES[each].replace(word, "renamed")),
    );
  });
});
