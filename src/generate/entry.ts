import type { Diagnostic } from "../diagnostics/diagnostic";
import type { SemanticsName } from "./vtl/semantics";

/** One entry of the `generate` option. Its paths are relative to the root. */
export interface GenerateEntry {
  /** The template's path, which may itself be a template. */
  template: string;
  /** A path or a glob. */
  model: string;
  /** The output's path, as a template. */
  output: string;
  /** A dotted path in the model. The template runs for each item there. */
  each?: string;
  /** The variable that holds the item. */
  as?: string;
  /** The variable that holds the item's key or index. */
  keyAs?: string;
  /** A condition that an item has to meet. */
  where?: string;
  /** A module whose exports are variables too. */
  helpers?: string;
  semantics?: SemanticsName;
}

/** One file that a template gives. Its paths are absolute. */
export interface TemplateOutput {
  path: string;
  /** As rendered, with LF line ends and no stamp. */
  text: string;
  template: string;
  model: string;
  /** Such as `entities[2] (Customer)`. */
  item?: string;
  /** Those that no earlier output gave, if there are any. */
  warnings?: Diagnostic[];
}
