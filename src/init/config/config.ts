// A config file under edit. Each change is text put in at a position, so all the rest stays byte for byte.
import type { Span } from "../../diagnostics/diagnostic";
import { indentAt } from "../../diagnostics/lines";
import { skipTrivia } from "../../syntax/signature";
import { enclose, print, printEntry, type Data, type Style } from "./style";
import { CannotEdit, expect, type Container, type Sought, type ConfigValue } from "./values";

interface Edit extends Span {
  text: string;
}

interface Addition {
  key: string | undefined;
  data: Data;
}

export type End = "first" | "last";

/** Spaces and comments, up to the end of a line. */
const REST_OF_LINE = /(?:[ \t]|\/\/.*|\/\*[^]*?\*\/)*/y;

export abstract class Config {
  private readonly edits: Edit[] = [];
  private readonly additions = { first: new Map<Container, Addition[]>(), last: new Map<Container, Addition[]>() };

  constructor(
    readonly text: string,
    readonly style: Style,
  ) {}

  /** Returns each object that the file may give as its config, but for those that have what is `sought`. */
  abstract objects(sought?: Sought): Container[];

  /** Whether the config, or this value in it, has something in every case. */
  abstract has(sought: Sought, value?: ConfigValue): boolean;

  /** Follows keys from an object. Throws if a value on the way may come from elsewhere. */
  get(object: Container, key: string, ...deeper: string[]): ConfigValue | undefined {
    const value = valueAt(object, key);
    if (!value || deeper.length === 0) return value;
    return this.get(expect("object", value, `\`${key}\``), ...(deeper as [string]));
  }

  /** Sets the value at the end of these keys, and adds the objects on the way that are missing. */
  set(object: Container, [key, ...deeper]: string[], data: Data): void {
    const value = this.get(object, key!);
    if (!value) this.add(object, key, nested(deeper, data));
    else if (deeper.length > 0) this.set(expect("object", value, `\`${key}\``), deeper, data);
    else this.replace(value, data);
  }

  /** Adds an item to the list at the end of these keys, and the list itself if it is missing. */
  append(object: Container, keys: string[], data: Data, end: End = "last"): void {
    const list = this.get(object, ...(keys as [string]));
    if (list) this.add(expect("list", list, `\`${keys.join(".")}\``), undefined, data, end);
    else this.set(object, keys, [data]);
  }

  /** Adds a property, or with no key an item. Several configs may share a list, which gets the item once. */
  add(container: Container, key: string | undefined, data: Data, end: End = "last"): void {
    const earlier = this.additions[end].get(container) ?? [];
    if (!earlier.some((each) => each.key === key && each.data === data))
      this.additions[end].set(container, [...earlier, { key, data }]);
  }

  replace({ start, end }: Span, data: Data): void {
    this.edits.push({ start, end, text: print(data, this.style, indentAt(this, start)) });
  }

  insert(position: number, text: string): void {
    this.edits.push({ start: position, end: position, text });
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Returns the text with the changes made. */
  edited(): string {
    const added = (["first", "last"] as const).flatMap((end) =>
      [...this.additions[end]].flatMap(([container, additions]) => this.editsToAdd(container, additions, end)),
    );
    let text = "";
    let copied = 0;
    for (const edit of [...this.edits, ...added].sort((a, b) => a.start - b.start)) {
      if (edit.start < copied) throw new CannotEdit("a value that has to change is used in two places");
      text += this.text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    return text + this.text.slice(copied);
  }

  /** Returns the position after the spaces and comments that follow this one on its line. */
  protected endOfLine(position: number): number {
    REST_OF_LINE.lastIndex = position;
    return position + REST_OF_LINE.exec(this.text)![0].length;
  }

  private editsToAdd(container: Container, additions: Addition[], end: End): Edit[] {
    const { text } = this;
    const { entries, start: open } = container;
    const close = container.end - 1;
    const at = (position: number, added: string): Edit => ({ start: position, end: position, text: added });
    const neighbour = entries.at(end === "first" ? 0 : -1);
    const outer = indentAt(this, open);
    const isInline = entries[0] !== undefined && !text.slice(open, entries[0].start).includes("\n");
    const style =
      isInline && !this.textOf(container).includes("\n") ? { ...this.style, longestInline: Infinity } : this.style;
    const indent = isInline ? outer : entries[0] ? indentAt(this, entries[0].start) : outer + style.step;
    const printed = additions.map(({ key, data }) => printEntry(key, data, style, indent));
    const lines = printed.map((entry) => style.newline + indent + entry).join(",");

    if (neighbour && isInline)
      return [
        end === "first" ? at(neighbour.start, `${printed.join(", ")}, `) : at(neighbour.end, `, ${printed.join(", ")}`),
      ];
    if (neighbour && end === "first") return [at(this.endOfLine(open + 1), `${lines},`)];

    // What goes last comes after any comments before the closing bracket.
    const endOfContent = open + text.slice(open, close).trimEnd().length;
    const afterContent = endOfContent + (/^[ \t]*(?=\r?\n)/.exec(text.slice(endOfContent))?.[0].length ?? 0);
    if (neighbour) {
      const hasTrailingComma = text[skipTrivia(text, neighbour.end)] === ",";
      return hasTrailingComma ? [at(afterContent, `${lines},`)] : [at(neighbour.end, ","), at(afterContent, lines)];
    }
    if (endOfContent === open + 1)
      return [{ start: open, end: close + 1, text: enclose(container.kind === "list", printed, style, outer) }];
    return [{ start: afterContent, end: close, text: lines + (style.isJson ? "" : ",") + style.newline + outer }];
  }
}

function valueAt(object: Container, key: string): ConfigValue | undefined {
  for (const entry of object.entries.toReversed()) {
    if (entry.key === key) return entry.value;
    if (entry.key !== undefined) continue;
    if (entry.value.kind !== "object") throw new CannotEdit(`\`${key}\` may come from a spread`);
    const spread = valueAt(entry.value, key);
    if (spread) return spread;
  }
  return undefined;
}

function nested(keys: string[], data: Data): Data {
  return keys.reduceRight<Data>((inner, key) => ({ [key]: inner }), data);
}
