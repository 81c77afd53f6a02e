// Which tags leave the comments of running code.
import type { Marked } from "../model/summary";
import type { Tag } from "../syntax/tags";

/** Lists the tags that are markers on a declaration. `@required` is one only beside `partial`, and `@sealed` stays. */
export function strippedTagsOf({ tags }: Marked): Tag[] {
  return tags.has("partial") ? ["partial", "required", "replace", "fallback"] : ["replace", "fallback"];
}
