// Runs a project's inspector in a process of its own, so that a slow template or a large group holds up no extension.
import type { Inspector, Reply, Request } from "./messages";

interface Entry {
  createInspector(options: { cwd: string; typescript?: object }): Promise<Inspector>;
}

const [entry, typescript] = process.argv.slice(2);
let inspector: Promise<Inspector> | undefined;

async function replyTo({ method, question }: Request): Promise<Reply> {
  try {
    inspector ??= (require(entry!) as Entry).createInspector({
      cwd: process.cwd(),
      typescript: typescript ? require(typescript) : undefined,
    });
    return { answer: (await inspector)[method](question as never) };
  } catch (error) {
    return { fault: (error as Error).stack ?? String(error) };
  }
}

process.on("message", async (request: Request) => process.send!(await replyTo(request)));
process.on("disconnect", () => process.exit());
