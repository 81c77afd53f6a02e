// The hand-written files that `generate` starts for the types that have none.
import path from "node:path";
import type { FileText } from "../diagnostics/diagnostic";
import { isStamped } from "../generate/stamp";
import type { Part } from "../model/summary";
import { isExported } from "../project/discover";
import type { Group } from "../project/group";
import { withoutGeneratedSegment } from "../project/part-order";

export interface EmptyPart extends FileText {
  /** The generated part that it goes with. */
  of: Part;
}

/**
 * Makes an empty part for each exported type, so that each can be imported. A group needs one even if it exports
 * nothing.
 */
export function emptyPartsFor({ types, view }: Group): EmptyPart[] {
  const isOutput = ({ file }: Part): boolean => view.source(file.path)?.output !== undefined;
  const homeless = types.filter((parts) => parts.every((part) => isOutput(part) || isStamped(part.file.text)));
  const generated = homeless.map((parts) => parts.filter(isOutput)).filter((parts) => parts.length > 0);
  const exported = generated.flatMap((parts) => parts.find(isExported) ?? []);
  const needed = exported.length === 0 && homeless.length === types.length ? generated.flat().slice(0, 1) : exported;
  const hasJsx = types.flat().some((part) => isOutput(part) && part.file.path.endsWith("x"));
  return needed.map((part) => ({ path: pathFor(part, hasJsx), text: textFor(part), of: part }));
}

function exportNames({ file, binding }: Part): string[] {
  return file.exports.filter((each) => each.binding === binding).map(({ name }) => name);
}

function commonJsNames({ file, binding }: Part): string[] {
  return file.commonJsExports.filter(({ value }) => value?.binding === binding).map(({ name }) => name);
}

/**
 * Names an empty part's file: `order-line.generated.ts` gives `order-line.ts`. The other types of an output get files
 * of their own names.
 */
function pathFor({ file, name }: Part, hasJsx: boolean): string {
  const { dir, name: stem, ext } = path.parse(withoutGeneratedSegment(file.path));
  const extension = hasJsx ? ext.replace(/^\.[jt]s$/, "$&x") : ext;
  const plain = (text: string): string => text.replace(/[-_. ]/g, "").toLowerCase();
  const isOnlyType = file.parts.every((part) => part.name === name || !part.tags.has("partial") || part.owner);
  const isTheOutput = (base: string): boolean =>
    `${base}${ext}`.toLowerCase() === path.basename(file.path).toLowerCase();
  const bases = [...(isOnlyType || plain(stem) === plain(name) ? [stem] : []), name, `${name}.partial`];
  return path.join(dir, bases.find((base) => !isTheOutput(base)) + extension);
}

/**
 * Writes an empty part in the output's own spelling. Constraints and bases are left to the output, which has the
 * imports for them.
 */
function textFor(part: Part): string {
  const { name, kind, keyword, typeParameters } = part;
  const namespace = part.statement!.enclosing?.qualifiedName;
  const names = namespace ? [name] : exportNames(part);
  const inline = names.find((each) => each === name || (each === "default" && kind !== "enum" && !part.isAmbient));
  const words = [
    !keyword && "/** @partial */",
    inline && (inline === name ? "export" : "export default"),
    keyword && "partial",
    part.isAmbient && "declare",
    part.isAbstract && "abstract",
    part.isConst && "const",
    kind,
    typeParameters.length > 0 ? `${name}<${typeParameters.map((each) => each.name).join(", ")}>` : name,
    "{}",
  ];
  if (namespace) return `export namespace ${namespace} {\n  ${words.filter(Boolean).join(" ")}\n}\n`;
  const listed = names.filter((each) => each !== inline).map((each) => `${name} as ${each}`);
  const lines = [
    words.filter(Boolean).join(" "),
    ...(listed.length > 0 ? [`export ${kind === "interface" ? "type " : ""}{ ${listed.join(", ")} };`] : []),
    ...commonJsNames(part).map((each) => `${each === "*" ? "module.exports" : `exports.${each}`} = ${name};`),
  ];
  return `${lines.join("\n\n")}\n`;
}
