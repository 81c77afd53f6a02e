// The rules that are always errors. They find what cannot be compiled right.
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { LinkedGroup } from "../link/link";
import { checkEnums } from "./enums";
import { checkFiles } from "./files";
import { checkHeritage } from "./heritage";
import { checkHooks } from "./hooks";
import { checkMarkers } from "./markers";
import { checkMembers } from "./members";
import { checkNamespaces } from "./namespaces";
import { checkOutputs } from "./outputs";
import { checkOwnUses } from "./own-uses";
import { checkValues } from "./values";

const RULES = [
  checkFiles,
  checkMarkers,
  checkHeritage,
  checkMembers,
  checkHooks,
  checkEnums,
  checkValues,
  checkOwnUses,
  checkNamespaces,
  checkOutputs,
];

export function checkGroup(linked: LinkedGroup): Diagnostic[] {
  return RULES.flatMap((rule) => [...rule(linked)]);
}
