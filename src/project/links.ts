import type { ModuleRequest } from "../model/summary";
import { canJoin } from "./joining";
import type { Source } from "./source";
import type { View } from "./view";

export interface BareImport {
  request: ModuleRequest;
  target: Source;
}

/** Two files are linked if each has a bare relative import of the other. */
export class Links {
  private readonly components = new Map<Source, Source[]>();

  constructor(private readonly view: View) {}

  /** All that a chain of links reaches from this file, and the file itself. */
  componentOf(start: Source): Source[] {
    const known = this.components.get(start);
    if (known) return known;
    const component = new Set([start]);
    for (const source of component) {
      for (const { target } of this.bareImportsOf(source)) {
        const linked = this.linkedAs(target, source);
        if (linked) component.add(linked);
      }
    }
    const members = [...component];
    for (const source of members) this.components.set(source, members);
    return members;
  }

  bareImportsOf(source: Source): BareImport[] {
    if (!source.mayHaveLink) return [];
    const { view } = this;
    return (source.summary()?.requests ?? []).flatMap((request) => {
      const file = request.isBare ? view.resolveLink(request.specifier, source.path) : undefined;
      const target = file && canJoin(file) && !view.packageOf(file).excluded.matches(file) && view.source(file);
      return target ? [{ request, target }] : [];
    });
  }

  /**
   * Returns the target if it imports the importer back. Behind a symbolic link, a file's own imports may be written
   * from where it really is.
   */
  private linkedAs(target: Source, importer: Source): Source | undefined {
    const { disk } = this.view.files;
    const isImporter = ({ target: back }: BareImport): boolean =>
      back === importer || disk.realPath(back.path) === disk.realPath(importer.path);
    const candidates = [target, this.view.source(disk.realPath(target.path))];
    return candidates.find((candidate) => candidate && this.bareImportsOf(candidate).some(isImporter));
  }
}
