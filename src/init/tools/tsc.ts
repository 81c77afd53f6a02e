// `tsc` in scripts, which becomes `check` or `build`.
import { hasFlag, operandsOf, shellWord, valueOfFlag, type ScriptCommand } from "../commands";
import { CannotEdit } from "../config/values";
import { placeOf, type Setup } from "../setup";
import { projectsOf, readTsconfig, TSCONFIG, tsconfigNamed } from "../tsconfigs";

const ADVICE = `Move its options into the tsconfig, and run one of these in its place:
partial-classes check [-p TSCONFIG] [--watch]
partial-classes build [-p TSCONFIG] [--watch]`;

const TAKES_VALUE = /^(?:-p|--project|--outDir)$/;
const COMPILES_NOTHING = ["--init", "-v", "--version", "--showConfig", "--clean"];
/** These are carried over, or make no difference to a command that always does the whole work. */
const KNOWN_FLAG =
  /^(?:-[bpwf]|--(?:build|project|watch|noEmit|force|incremental|pretty|preserveWatchOutput|verbose))(?:=|$)/;
const DECLARATION_FLAG = /^(?:-d|--(?:declaration|declarationMap|emitDeclarationOnly|outDir))$/;

export function setUpTsc(setup: Setup): void {
  for (const command of setup.commands("tsc", "tsgo", "partial-classes")) {
    const isReplaced = command.program === "partial-classes";
    if (isReplaced ? !["check", "build"].includes(command.args[0]?.text ?? "") : hasFlag(command, ...COMPILES_NOTHING))
      continue;
    setup.need({ tool: "tsc", place: placeOf(command), harm: "fails", advice: ADVICE, requires: "typescript" }, () => {
      if (!isReplaced) setup.rewrite(command, command, replacementOf(setup, command));
      requireCompiler(setup);
    });
  }
}

/** Asks for a TypeScript that can be driven: 7.0 has no API for that, and 7.1 has. */
export function requireCompiler(setup: Setup): void {
  if (/^7\.0\b/.test(setup.versionOf("typescript") ?? "")) setup.installs.add("typescript@7.1");
  else setup.install("typescript", "6");
}

/** Returns the note for a tool that no longer checks types once it is set up. */
export function checksNoTypes(tool: string): string {
  return `${tool} cannot check the types of parts. Run \`partial-classes check\` for that.`;
}

function replacementOf(setup: Setup, command: ScriptCommand): string {
  const outDir = hasFlag(command, "--emitDeclarationOnly") ? valueOfFlag(command, "--outDir") : undefined;
  const isKnown = (flag: string): boolean =>
    KNOWN_FLAG.test(flag) || (outDir !== undefined && DECLARATION_FLAG.test(flag));
  const operands = operandsOf(command, TAKES_VALUE);
  const built = hasFlag(command, "-b", "--build") ? operands.shift() : undefined;
  const unknown = command.args.find(({ text }) => text.startsWith("-") && !isKnown(text))?.text ?? operands[0];
  if (unknown) throw new CannotEdit(`\`${unknown}\` has no counterpart`);

  const project = built ?? valueOfFlag(command, "-p", "--project");
  const tsconfigs = projectsOf(setup, project ? tsconfigNamed(project) : TSCONFIG);
  const neverEmits =
    tsconfigs.length > 0 && tsconfigs.every((name) => readTsconfig(setup, name).compilerOptions?.noEmit);
  const words = [
    outDir || neverEmits || hasFlag(command, "--noEmit") ? "check" : "build",
    ...(project ? ["-p", project] : []),
    ...(outDir ? ["--declaration", "--outDir", outDir] : []),
    ...(hasFlag(command, "-w", "--watch") ? ["--watch"] : []),
  ];
  return `partial-classes ${words.map(shellWord).join(" ")}`;
}
