import path from "node:path";
import { displayPath } from "../diagnostics/print";
import { planGroup } from "../plan/plan";
import { reportOf, type HookReport, type Position, type TypeReport, type ValueReport } from "../plan/report";
import type { Project } from "../project/project";
import { groupsOf, sourceFilesIn } from "../project/scan";
import { currentMerger, hasColor, report, UsageError, warn, type Command } from "./command";

type Listed = (TypeReport | ValueReport) & { hooks: HookReport[]; home: string };

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export const command: Command = {
  help: `Usage: partial-classes list [--json] [PATH...]

Shows each partial type in these files or folders (by default, the current folder)
with its parts in order, and which of its hooks are still free to implement. It also
shows each function or constant that is replaced, with its replacements.

Options:
  --json  Print a JSON array, one object for each`,
  options: { json: { type: "boolean" } },

  run({ values, positionals }) {
    const { project } = currentMerger();
    const paths = (positionals.length > 0 ? positionals : ["."]).flatMap((name) => filesNamedBy(name, project));
    const plans = groupsOf(project, paths).map((group) => planGroup(group));
    const types = plans.flatMap(({ layout, warnings }) => {
      if (!layout) return [];
      const { home, types: reported, values: replaced } = reportOf(layout, warnings);
      return [...reported, ...replaced.map((value) => ({ ...value, hooks: [] }))].map((each): Listed => ({
        ...each,
        home,
      }));
    });

    if (values.json) console.log(JSON.stringify(types, withRelativePaths, 2));
    else console.log(types.length > 0 ? types.map(drawTree).join("\n\n") : "No partial types found.");
    warn(plans.flatMap((plan) => plan.warnings));
    const failures = project.files.generationOver(process.cwd())?.outline.failures ?? [];
    return report([...failures, ...plans.flatMap((plan) => plan.diagnostics)]);
  },
};

function filesNamedBy(name: string, project: Project): string[] {
  const absolute = path.resolve(name);
  if (project.files.source(absolute)) return [absolute];
  if (!project.files.disk.folder(absolute)) throw new UsageError(`There is no file or folder '${name}'.`);
  return sourceFilesIn(project, absolute);
}

function withRelativePaths(key: string, value: unknown): unknown {
  return key === "file" || key === "home" ? displayPath(value as string, process.cwd()) : value;
}

function drawTree({ kind, name, parts, hooks, home }: Listed): string {
  const width = Math.max(0, ...hooks.map((hook) => nameOfHook(hook).length));
  const partLines = parts.map((part) => where(part) + (part.file === home ? paint("dim", " (home)") : ""));
  const hookLines = hooks.map((hook) => `${nameOfHook(hook).padEnd(width)}  ${stateOf(hook)}`);
  const branches = [branch("parts", partLines), ...(hooks.length > 0 ? [branch("hooks", hookLines)] : [])];
  return branch(`${kind} ${paint("bold", name)}`, branches);
}

function paint(style: keyof typeof STYLES, text: string): string {
  return hasColor(process.stdout) ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
}

function branch(label: string, children: string[]): string {
  const drawn = children.map((child, index) => {
    const [first, rest] = index === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return first + child.replaceAll("\n", `\n${rest}`);
  });
  return [label, ...drawn].join("\n");
}

function nameOfHook(hook: HookReport): string {
  return `${hook.static ? "static " : ""}${hook.kind === "get" || hook.kind === "set" ? `${hook.kind} ` : ""}${hook.name}`;
}

function stateOf({ implementation, required, declaration }: HookReport): string {
  if (implementation) return `${paint("green", "implemented")} in ${where(implementation)}`;
  return `${required ? paint("red", "required") : paint("yellow", "free")}, declared in ${where(declaration)}`;
}

function where({ file, line }: Position): string {
  return `${displayPath(file, process.cwd())}:${line}`;
}
