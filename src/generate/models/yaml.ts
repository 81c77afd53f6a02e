import type { Document, Scalar } from "yaml";
import type { FileText } from "../../diagnostics/diagnostic";
import { invalidModel } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { placeAt } from "../inputs";
import { Spelled, spelledNumber } from "../values/spelled";
import { recordDetails } from "./details";

/** Far above real use, and far below what nested aliases multiply to. */
const MOST_ALIASES = 10_000;

const library = (): typeof import("yaml") => require("yaml");

export function readYaml(file: FileText): unknown {
  // The library's own check for repeated keys takes quadratic time.
  const document = library().parseDocument(file.text, { merge: true, prettyErrors: false, uniqueKeys: false });
  // A warning, such as that for an unknown tag, means that something was dropped.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.code === "MULTIPLE_DOCS" ? "a second document starts here" : causeOf(fault);
    throw new Fault(invalidModel(placeAt(file, fault.pos[0]), cause));
  }

  const { spellings, hasIntegerKeys } = survey(document, file);
  const data = toData(document, file, false);
  for (const [scalar, spelled] of spellings) scalar.value = spelled;
  if (spellings.size > 0 || hasIntegerKeys) recordDetails(data, toData(document, file, true));
  return data;
}

/** Refuses repeated keys, and finds what plain JavaScript would lose. */
function survey(document: Document, file: FileText): { spellings: Map<Scalar, Spelled>; hasIntegerKeys: boolean } {
  const { isScalar, visit } = library();
  const found = { spellings: new Map<Scalar, Spelled>(), hasIntegerKeys: false };
  visit(document, {
    Map(_, { items }) {
      const keys = new Set<unknown>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        if (keys.has(key.value)) throw new Fault(invalidModel(placeAt(file, key.range![0]), "Map keys must be unique"));
        keys.add(key.value);
        found.hasIntegerKeys ||= /^\d+$/.test(String(key.value));
      }
    },
    Scalar(role, scalar) {
      const { value, source = "", range } = scalar;
      const spelled =
        role !== "key" &&
        typeof value === "number" &&
        spelledNumber(value, source, placeAt(file, range![0], source.length));
      if (spelled instanceof Spelled) found.spellings.set(scalar, spelled);
    },
  });
  return found;
}

function toData(document: Document, file: FileText, mapAsMap: boolean): unknown {
  const { visit } = library();
  try {
    return document.toJS({ maxAliasCount: MOST_ALIASES, mapAsMap });
  } catch (error) {
    let position = 0;
    visit(document, {
      Alias(_key, alias) {
        position = alias.range![0];
        return alias.resolve(document) ? undefined : visit.BREAK;
      },
    });
    throw new Fault(invalidModel(placeAt(file, position), causeOf(error)));
  }
}
