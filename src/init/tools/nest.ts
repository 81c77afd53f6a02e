// `nest build` and `nest start`, which become `build`, and Node on its output.
import path from "node:path";
import { hasFlag, hasLeadIn, operandsOf, shellWord, valueOfFlag, type ScriptCommand } from "../commands";
import { CannotEdit } from "../config/values";
import { placeOf, type Setup } from "../setup";
import { readTsconfig, TSCONFIG } from "../tsconfigs";
import { followsMerge, MERGE } from "./merged-copy";
import { runSideBySide } from "./side-by-side";
import { requireCompiler } from "./tsc";

/** As much of nest-cli.json as is used here. */
interface NestConfig {
  sourceRoot?: string;
  entryFile?: string;
  monorepo?: boolean;
  compilerOptions?: { tsConfigPath?: string; [key: string]: unknown };
}

const CONFIG = "nest-cli.json";
const BUILD_TSCONFIG = "tsconfig.build.json";
const KNOWN_FLAG = /^(?:-[wdp]|--(?:watch|debug|path|tsc|preserveWatchOutput))$/;
/** What Nest's compiler does, and `build` does not. */
const EXTRAS = ["assets", "plugins", "webpack", "builder"];

const ADVICE = `Run \`partial-classes build\`, and then \`node dist/main\`. If you need more of Nest's compiler, point it
at a merged copy of the sources, and start its script with: ${MERGE}`;

export function setUpNest(setup: Setup): void {
  for (const command of setup.commands("nest")) {
    if (!["build", "start"].includes(command.args[0]?.text ?? "")) continue;
    const note = "Unlike `nest build`, `partial-classes build` does not empty the output folder first.";
    setup.need(
      { tool: "Nest", place: placeOf(command), harm: "skips", advice: ADVICE, note, requires: "typescript" },
      () => {
        if (!followsMerge(setup, command)) replace(setup, command);
      },
    );
  }
}

function replace(setup: Setup, command: ScriptCommand): void {
  const nest = (setup.files.has(CONFIG) ? setup.json(CONFIG).data : {}) as NestConfig;
  const options = nest.compilerOptions ?? {};
  const extra = nest.monorepo
    ? "monorepo"
    : EXTRAS.find((key) => [options[key] ?? []].flat().some((value) => value && value !== "tsc"));
  if (extra) throw new CannotEdit(`${CONFIG} has \`${extra}\``);
  const [action, operand] = operandsOf(command, /^(?:-p|--path)$/);
  const unknown = command.args.find(({ text }) => text.startsWith("-") && !KNOWN_FLAG.test(text))?.text ?? operand;
  if (unknown) throw new CannotEdit(`\`${unknown}\` has no counterpart`);

  const byDefault = setup.files.has(BUILD_TSCONFIG) ? BUILD_TSCONFIG : TSCONFIG;
  const tsconfig = valueOfFlag(command, "-p", "--path") ?? options.tsConfigPath ?? byDefault;
  // Nest's compiler makes such imports relative, and TypeScript's leaves them as they are.
  if (Object.keys(readTsconfig(setup, tsconfig).compilerOptions?.paths ?? {}).length > 0)
    throw new CannotEdit(`${tsconfig} has \`paths\``);
  requireCompiler(setup);

  const build = `partial-classes build -p ${shellWord(tsconfig)}`;
  const watches = hasFlag(command, "-w", "--watch");
  if (action === "build") return setup.rewrite(command, command, watches ? `${build} --watch` : build);

  const flags = [...(watches ? ["--watch"] : []), ...(hasFlag(command, "-d", "--debug") ? ["--inspect"] : [])];
  const node = ["node", ...flags, "--enable-source-maps", shellWord(entryOf(setup, nest, tsconfig))].join(" ");
  if (hasLeadIn(command)) throw new CannotEdit("what stands before `nest` would not reach Node");
  if (watches) runSideBySide(setup, command, build, node);
  else setup.rewrite(command, command, `${build} && ${node}`);
}

function entryOf(setup: Setup, { sourceRoot = "src", entryFile = "main" }: NestConfig, tsconfig: string): string {
  const { outDir = "dist", rootDir = sourceRoot } = readTsconfig(setup, tsconfig).compilerOptions ?? {};
  return path.posix.join(outDir, path.posix.relative(rootDir, sourceRoot), `${entryFile}.js`);
}
