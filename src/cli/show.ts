import path from "node:path";
import { emitCode } from "../emit/text/run/code";
import { isLeftOut } from "../merger/survey";
import { planGroup } from "../plan/plan";
import { groupsOf } from "../project/scan";
import { currentMerger, report, SUCCESS, UsageError, warn, type Command } from "./command";

export const command: Command = {
  help: `Usage: partial-classes show FILE

Prints the merged source that FILE ends up in, with its types and JSX still in place.
A file with no part is printed as it is.`,
  options: {},

  run({ positionals: [name, ...others] }) {
    if (name === undefined || others.length > 0) throw new UsageError("'show' takes one file.");
    const { project } = currentMerger();
    const source = project.files.source(path.resolve(name));
    if (!source) throw new UsageError(`There is no file '${name}'.`);

    const [group] = groupsOf(project, [source.path]);
    if (!group) {
      process.stdout.write(isLeftOut(source, project) ? "// Left out by the `exclude` option.\n" : source.text);
      return SUCCESS;
    }
    const { layout, diagnostics, warnings } = planGroup(group);
    warn(warnings);
    if (!layout || diagnostics.length > 0) return report(diagnostics);

    process.stdout.write(emitCode(layout, layout.linked.home).code);
    return SUCCESS;
  },
};
