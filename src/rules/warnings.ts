// The rules whose level can be set. They find what can be compiled, and is probably not what its author meant.
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { LinkedGroup } from "../link/link";
import { checkDroppedDecorators } from "./dropped-decorators";
import { checkEarlyImports } from "./early-imports";
import { checkEnumNames } from "./enum-names";
import { checkFacadeExports } from "./facade-exports";
import { checkMainInFacades } from "./facade-main";
import { checkImportCycles } from "./import-cycles";
import { checkReplaceTags } from "./values";
import { checkMisspeltHooks } from "./misspelt-hooks";
import { templateWarnings } from "./outputs";
import { checkOverriddenHooks } from "./overridden-hooks";
import { checkSelfImports } from "./self-imports";
import { checkReplacedBases } from "./replaced-bases";
import { checkUnjoinedParts } from "./unjoined-parts";

const RULES = [
  checkReplaceTags,
  checkImportCycles,
  checkUnjoinedParts,
  checkSelfImports,
  checkDroppedDecorators,
  checkOverriddenHooks,
  checkMisspeltHooks,
  checkReplacedBases,
  checkEarlyImports,
  checkEnumNames,
  checkFacadeExports,
  checkMainInFacades,
  templateWarnings,
];

/** Returns all the warnings of a group, before the `diagnostics` option and the ignore comments are applied. */
export function findWarnings(linked: LinkedGroup): Diagnostic[] {
  return RULES.flatMap((rule) => [...rule(linked)]);
}
