// Generated services take their dependencies through decorated parameters, which only a class's own members may have.
const { OPTIONS, createProject, errorsIn, withoutExpectations } = require("./project");

const { files, expected } = withoutExpectations({
  "tsconfig.json": { compilerOptions: { ...OPTIONS, experimentalDecorators: true, noUnusedLocals: true } },
  "package.json": { type: "module", partialClasses: { diagnostics: { "decorators-dropped": "off" } } },
  "marks.ts": `
export const Optional = (..._: unknown[]) => {};
export const Inject = (_token: string) => Optional;`,

  "Called.generated.ts": `
import { Inject, Optional } from "./marks.js";
export partial class Called {
  constructor(
    @Inject("private (host)") host: string,
    @Optional @Inject("port") protected readonly port: number,
    @Optional { secure }: { secure: boolean },
    @Inject("path") path = "/",
    @Optional public retries?: number,
  ) { void [host.«2339»nothing, secure, path]; }
}`,
  "Called.ts": `
export partial class Called {
  /** @replace */ constructor(host: string) { original(host, «2345»"80", { secure: true }); }
  next() { this.«2540»port++; return this.retries?.toFixed(); }
}`,

  "Dropped.generated.ts": `
import { Inject } from "./marks.js";
export partial class Dropped { constructor(@Inject("host") host: string) { void host; } }`,
  "Dropped.ts": `
export partial class Dropped { /** @replace */ constructor() {} }`,

  "Methods.generated.ts": `
import { Inject, Optional } from "./marks.js";
export partial class Methods {
  find(@Inject("id") id: number) { return id; }
  remove(@Optional id: number) { return id; }
  partial onFound(id: number): void;
  partial onLost(id: number): void;
  report() { this.onFound(1); this.onLost(2); }
}`,
  "Methods.ts": `
import { Inject } from "./marks.js";
export partial class Methods {
  /** @replace */ find(id: number) { return original(id) + 1; }
  /** @replace */ remove(id: number) { return id; }
  partial onFound(@Inject("id") id: number | string) { void id; }
  partial onLost(@Inject("id") id: number) { void id; }
}`,
});

test("a replaced member or a hook with decorated parameters gets its own errors, and no others", () => {
  const { stdout } = createProject(files).check();
  expect(errorsIn(stdout)).toEqual(expected);
});
