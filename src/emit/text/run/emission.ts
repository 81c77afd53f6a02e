// What the steps that write running code share.
import type { Layout } from "../../../plan/layout";
import type { Writer } from "../writer";
import type { Comments } from "./comments";

export interface Emission {
  readonly layout: Layout;
  readonly out: Writer;
  readonly comments: Comments;
}
