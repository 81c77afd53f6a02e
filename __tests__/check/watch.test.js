const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { setTimeout } = require("node:timers/promises");
const { CLI, OPTIONS, createProject, errorsIn } = require("./project");

function watch(cwd) {
  const child = spawn(process.execPath, [CLI, "check", "--watch"], { cwd });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));

  // One save may set off more than one run, so this waits for the run that gives these errors.
  async function sees(errors) {
    for (;;) {
      const runs = output.split("Watching for file changes.");
      output = runs.pop();
      if (runs.some((run) => errorsIn(run).join() === errors.join())) return;
      await once(child.stdout, "data");
    }
  }
  return { child, sees };
}

test.each(["6", "7.1"])("--watch follows edits, new and deleted parts and the tsconfig, on %s", async (version) => {
  const project = createProject({ "src/A.more.ts": "export partial class A { a: number = this.b(); }" }, version);
  const { child, sees } = watch(project.root);
  try {
    await sees(["src/A.more.ts(1,43) 2339"]);
    project.write({ "src/A.ts": `partial class A { b() { return ""; } }` });
    await sees(["src/A.more.ts(1,26) 2322"]);
    project.write({ "src/A.ts": "partial class A { b(c?: number) { return 1; } }" });
    await sees([]);
    project.write({ "tsconfig.json": { compilerOptions: { ...OPTIONS, noUnusedParameters: true } } });
    await sees(["src/A.ts(1,21) 6133"]);
    project.remove("src/A.ts");
    await sees(["src/A.more.ts(1,43) 2339"]);
    project.write({ "src/new/B.ts": "export partial class B { b: string = 1; }" });
    await sees(["src/A.more.ts(1,43) 2339", "src/new/B.ts(1,26) 2322"]);
    expect(child.exitCode).toBeNull();
  } finally {
    child.kill();
  }
});

test("--watch follows a folder outside the project that is deleted, and made again", async () => {
  const shared = { "shared/deep/size.ts": "export const size = 1;" };
  const project = createProject({
    ...shared,
    "app/tsconfig.json": { compilerOptions: OPTIONS },
    "app/A.ts": 'import { size } from "../shared/deep/size.js";\nexport partial class A { a = size; }',
  });
  const { child, sees } = watch(project.path("app"));
  try {
    await sees([]);
    project.remove("shared/deep");
    await sees(["A.ts(1,22) 2307"]);
    // A run that the deletion set off must not be what finds the folder.
    await setTimeout(1000);
    project.write(shared);
    await sees([]);
  } finally {
    child.kill();
  }
});
