// What the rest of a file's group has to say about a report. It is looked at only if a report needs it.
import { contains } from "../../diagnostics/diagnostic";
import type { LinkedGroup } from "../../link/link";
import { isAccessor } from "../../link/members";
import type { Merger } from "../../merger/merger";
import { editorMerger } from "../../merger/pool";
import { replacementsIn } from "../../link/values";
import { spanAt, within } from "../../model/spans";
import type { Access, FileSummary, Member, Part } from "../../model/summary";
import { isExported } from "../../project/discover";
import { skipTrivia } from "../../syntax/signature";

/** A member, and the parts of its type that it is not in. */
export interface OtherParts {
  member: Member;
  /** The member's name, or the parameter's in `constructor(private name)`. */
  name: string | undefined;
  parts: Part[];
}

let merger: Merger | undefined;

export class LintedGroup {
  #found?: { linked?: LinkedGroup; file?: FileSummary };

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {}

  /** Finds the member at a position, and the other parts of its type. Returns undefined if a part is broken. */
  otherPartsAt(position: number): OtherParts | undefined {
    const { linked, file } = this.#find();
    const members = file?.parts.flatMap((part) => part.members.filter((member) => contains(member, position)));
    const member = members?.sort((a, b) => a.start - b.start).at(-1);
    const type = member && linked?.typeOf.get(member.part);
    if (!type) return undefined;
    const property = member.parameters.find((parameter) => parameter.isProperty && contains(parameter, position));
    return { member, name: (property ?? member).name, parts: type.parts.filter((part) => part !== member.part) };
  }

  /** Whether some file exports the partial type of this name, or names it outside its own parts. */
  mayUseType(name: string): boolean {
    const { linked, file } = this.#find();
    const types = linked?.types.filter((type) => type.name === name && type.parts.some((part) => part.file === file));
    const parts = types?.flatMap((type) => type.parts);
    return !parts?.length || parts.some((part) => isUsedBeside(part, parts));
  }

  /** Whether this is the name of a function or constant that replaces another file's, or the import of that name. */
  namesReplacementAt(position: number): boolean {
    const { linked, file } = this.#find();
    const declarations = replacementsIn(linked?.values ?? []).flatMap(({ binding, ...value }) =>
      value.file === file
        ? [binding.imported?.span ?? [], binding.references.filter(({ role }) => role === "declaration")]
        : [],
    );
    return declarations.flat().some((span) => contains(span, position));
  }

  /** Whether only merging gives this name a meaning: it is `original`, or another block's export. */
  isDefinedByMergingAt(position: number): boolean {
    const { linked, file } = this.#find();
    const reference = file && spanAt(file.references, position);
    return reference !== undefined && linked!.definitions.redirected.has(reference);
  }

  /** Whether a namespace that holds this position merges with another file's. */
  isInMergedNamespaceAt(position: number): boolean {
    const { linked, file } = this.#find();
    const blocks = linked?.namespaces.flatMap((namespace) => namespace.blocks) ?? [];
    return blocks.some(({ statement }) => statement.file === file && contains(statement, position));
  }

  /** Whether a hook that may be absent is named here. The type checker is always shown it. */
  mayLackHookAt(position: number): boolean {
    const { linked, file } = this.#find();
    const names = new Set(linked?.types.flatMap(({ hooks }) => hooks.map((hook) => hook.name)));
    return file?.accesses.some((access) => names.has(access.name) && isNear(access, position, file)) ?? false;
  }

  #find(): { linked?: LinkedGroup; file?: FileSummary } {
    if (this.#found) return this.#found;
    merger ??= editorMerger(process.cwd());
    const group = merger.groupOf(this.path, this.text);
    const linked = group && merger.planOf(group).layout?.linked;
    return (this.#found = { linked, file: linked?.files.find((file) => file.path === this.path) });
  }
}

/** Whether a position is at the access, or at the `?.` after it. */
function isNear({ start, end }: Access, position: number, { text }: FileSummary): boolean {
  return position === start || position === skipTrivia(text, end);
}

function isUsedBeside(part: Part, parts: Part[]): boolean {
  const { binding, file, decorators } = part;
  if (isExported(part) || decorators.length > 0) return true;
  const isInPart = (position: number): boolean => parts.some((each) => each.file === file && contains(each, position));
  return binding?.references.some(({ role, start }) => role !== "declaration" && !isInPart(start)) ?? true;
}

export function othersDeclare({ member, name, parts }: OtherParts): boolean {
  const isNamesake = (other: Member): boolean => other.name === name && other.isStatic === member.isStatic;
  return parts.some((part) => part.members.some(isNamesake));
}

export function othersRead(others: OtherParts): boolean {
  return someAccess(others, ({ end }, { text }) => {
    const next = skipTrivia(text, end);
    return isAccessor(others.member) || !/^=[^=]/.test(text.slice(next, next + 2));
  });
}

/** Whether another part may write to the member. One that it replaces may become one that is written. */
export function othersWrite(others: OtherParts): boolean {
  const isDeleted = ({ start }: Access, { text }: FileSummary): boolean =>
    /\bdelete[\s(]+$/.test(text.slice(Math.max(0, start - 20), start));
  return othersDeclare(others) || someAccess(others, (access, file) => access.isWritten || isDeleted(access, file));
}

function someAccess({ name, parts }: OtherParts, test: (access: Access, file: FileSummary) => boolean): boolean {
  return parts.some((part) =>
    within(part.file.accesses, part).some((access) => access.name === name && test(access, part.file)),
  );
}
