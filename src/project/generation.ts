// Lays the outputs of a package's templates over its files. Only a project that generates loads this.
import path from "node:path";
import { place, wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { applyLevels } from "../diagnostics/levels";
import { relativePath } from "../diagnostics/paths";
import { invalidOutput, notGenerated } from "../diagnostics/template-catalogue";
import type { TemplateOutput } from "../generate/entry";
import { generate } from "../generate/generate";
import { isStamped } from "../generate/stamp";
import { groupBy } from "../model/multimap";
import { decode } from "../syntax/decode";
import type { Disk, FileSnapshot } from "./disk";
import { canJoin } from "./joining";
import type { Package } from "./package";
import { markedNamesIn, Source, type Parser } from "./source";
import { Sweeps } from "./sweeps";
import { TemplateInputs } from "./template-inputs";
import type { Reads } from "./reads";

/** All that a group needs to know besides the texts. It stays the same object for as long as that does. */
export interface Outline {
  /** The outputs that seem to hold a part, by their folder. */
  parts: ReadonlyMap<string, string[]>;
  reads: Reads;
  /** With any of these, the outputs are incomplete. */
  failures: Diagnostic[];
  /** Those that the `diagnostics` option and the ignore comments leave. */
  warnings: Diagnostic[];
}

/** What it needs of the project's files, which in turn ask it for outputs. */
interface SavedFiles {
  disk: Disk;
  settings: { parser: Parser };
  packageOf(file: string): Package;
  packageOver(folder: string): Package;
}

export class Generation {
  /** With and without parts. */
  outputs: TemplateOutput[] = [];
  outline: Outline = { parts: new Map(), reads: { files: [], folders: [] }, failures: [], warnings: [] };
  private inputs?: TemplateInputs;
  private parts = new Map<string, TemplateOutput>();
  private warningsByPart = new Map<TemplateOutput | undefined, Diagnostic[]>();
  /** The package that each folder of outputs was in. */
  private owners = new Map<string, Package>();
  private readonly sources = new Map<
    string,
    { output: TemplateOutput; copy: FileSnapshot | undefined; source: Source }
  >();
  private readonly sweeps: Sweeps;

  constructor(
    private readonly files: SavedFiles,
    private readonly owner: Package,
  ) {
    this.sweeps = new Sweeps(files.disk);
  }

  refresh(): void {
    if (!this.sweeps.isDue()) return;
    const isFresh =
      this.inputs?.isFresh() && [...this.owners].every(([folder, owner]) => this.ownerOf(folder) === owner);
    if (!isFresh) this.run();
    this.sweeps.finish(this.inputs!.size + this.owners.size, !isFresh);
  }

  /** The part that a template gives for this path. It wins over a written copy, however old that is. */
  source(file: string): Source | undefined {
    const output = this.parts.get(file);
    if (!output) return undefined;
    const copy = this.files.disk.file(file);
    const known = this.sources.get(file);
    if (known && known.copy === copy && isSameOutput(known.output, output)) return known.source;

    const source = new Source(file, output.text, this.files.settings.parser);
    source.output = { origin: this.describe(output), isWritten: copy !== undefined };
    const existing = copy && { path: file, text: copy.bytes ? decode(copy.bytes).text : "" };
    if (existing && !isStamped(existing.text)) source.readFailure = notGenerated(place(existing, { start: 0, end: 1 }));
    this.sources.set(file, { output, copy, source });
    return source;
  }

  /** Whether this is the written copy of a part that no template gives any more. */
  isLeftover(file: string, text: string): boolean {
    return canJoin(file) && !this.parts.has(file) && isStamped(text);
  }

  /**
   * Returns the warnings that the group of this file shows. Each goes to one group, so that a build shows it once: to
   * that of the first output that gave it, or else to that of the package's first part.
   */
  warningsOf(file: string): Diagnostic[] {
    return (this.parts.has(file) && this.warningsByPart.get(this.parts.get(file))) || [];
  }

  private run(): void {
    const { root, options } = this.owner;
    const inputs = new TemplateInputs(root, this.files.disk);
    const { outputs, diagnostics, warnings: found } = generate(root, options.generate!, inputs);
    const { errors, warnings } = applyLevels(found, options.diagnostics);
    diagnostics.push(...errors);
    this.inputs = inputs;
    this.outputs = outputs;
    this.owners = new Map();
    this.parts = new Map();

    for (const [folder, inFolder] of groupBy(outputs, (output) => path.dirname(output.path))) {
      this.owners.set(folder, this.ownerOf(folder));
      if (this.ownerOf(folder) !== this.owner) {
        diagnostics.push(this.inOtherPackage(inFolder[0]!));
        continue;
      }
      const spellings = this.spellingsOf(folder);
      for (const output of inFolder.filter((each) => canJoin(each.path) && markedNamesIn(each.text).length > 0))
        for (const spelling of spellings) this.parts.set(path.join(spelling, path.basename(output.path)), output);
    }
    for (const file of this.sources.keys()) if (!this.parts.has(file)) this.sources.delete(file);

    const parts = [...this.parts.values()];
    const givers = new Map(parts.flatMap((part) => part.warnings?.map((warning) => [warning, part] as const) ?? []));
    this.warningsByPart = groupBy(warnings, (warning) => givers.get(warning) ?? parts[0]);

    const outline = {
      parts: groupBy([...this.parts.keys()], path.dirname),
      reads: inputs.reads(),
      failures: diagnostics,
      warnings,
    };
    const keyOf = ({ parts, reads }: Outline): string => JSON.stringify([[...parts], reads]);
    const hasReports = [outline, this.outline].some((each) => each.failures.length + each.warnings.length > 0);
    if (hasReports || keyOf(outline) !== keyOf(this.outline)) this.outline = outline;
  }

  private ownerOf(folder: string): Package {
    return this.files.packageOver(folder);
  }

  /** Lists a folder as it is written and by its real path, which behind a symbolic link is all that most hosts know. */
  private spellingsOf(folder: string): Set<string> {
    const { root } = this.owner;
    const { disk } = this.files;
    return new Set([folder, path.join(root, path.relative(disk.realPath(root), disk.realPath(folder)))]);
  }

  private inOtherPackage({ path: file, template }: TemplateOutput): Diagnostic {
    const { root } = this.owner;
    const manifest = path.join(this.files.packageOf(file).root, "package.json");
    const problem = `belongs to another package, that of ${relativePath(root, manifest)}`;
    return invalidOutput([wholeFile(manifest), wholeFile(template)], relativePath(root, file), problem);
  }

  private describe({ path: file, template, model, item }: TemplateOutput): string {
    const name = (each: string): string => relativePath(this.owner.root, each);
    return `${name(file)} is generated by ${name(template)} from ${item ? `${item} in ` : ""}${name(model)}.`;
  }
}

function isSameOutput(a: TemplateOutput, b: TemplateOutput): boolean {
  return a === b || (a.text === b.text && a.template === b.template && a.model === b.model && a.item === b.item);
}
