import type { GroupText, MappedText } from "../../emit/text/check/text";
import type { Group } from "../../project/group";
import type { Revision } from "./revision";
import type { Shown } from "./shown";

/** A file of a group, with the text that the compiler is shown in its place. */
export interface Document extends Shown {
  path: string;
  /** The version that it was made from. It is undefined if the host has not read the file. */
  revision?: Revision;
  group: Group;
  /** The group's texts, or undefined if the parts cannot be merged and each is shown on its own. */
  merged?: GroupText;
  mapped?: MappedText;
  /** Listed under `exclude`, so that it is in no build. */
  isExcluded?: boolean;
}
