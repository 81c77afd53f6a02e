import type { XmlElement, XmlError } from "@rgrove/parse-xml";
import type { FileText } from "../../diagnostics/diagnostic";
import { invalidModel } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { placeAt } from "../inputs";
import { entriesOf, listOf, objectOf } from "../values/collections";
import { Spelled } from "../values/spelled";
import type { XmlShape } from "../values/xml-shape";

type Properties = Record<string, unknown>;

const CONTEXT_TAGS = new Set(["property", "list", "object"]);

export function readXml(file: FileText): { variables: Properties; xml: XmlShape } {
  const xml: XmlShape = { tags: new Set(), elements: new WeakSet() };
  const root = parse(file);
  const context = contextOf(root);

  function elementOf(element: XmlElement, children: [string, unknown][]): Properties {
    const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns(:|$)/.test(name));
    const properties = new Map<string, unknown>(attributes.map(([name, value]) => [name, scalar(value)]));
    for (const [name, value] of children) {
      if (properties.has(name)) {
        const problem = `<${element.name}> has two values for \`${name}\``;
        throw new Fault(invalidModel(placeAt(file, element.start), problem, "Rename or remove one of them."));
      }
      properties.set(name, value);
    }
    const object = objectOf(properties);
    xml.elements.add(object);
    return object;
  }

  function valueOf(element: XmlElement): unknown {
    const groups = new Map<string, unknown[]>();
    for (const child of childrenOf(element)) {
      xml.tags.add(child.name);
      if (!groups.has(child.name)) groups.set(child.name, []);
      groups.get(child.name)!.push(valueOf(child));
    }
    const object = elementOf(
      element,
      [...groups].map(([name, values]) => [name, values.length === 1 ? values[0] : listOf(values)]),
    );
    const hasText = element.children.some((child) => "text" in child && !("name" in child) && child.text.trim());
    const text = hasText ? element.text.trim() : "";
    if (element !== root && Object.keys(object).length === 0) return scalar(text);
    if (hasText) {
      object.text ??= text;
      Object.defineProperty(object, "toString", { value: () => text });
    }
    return object;
  }

  function contextValueOf(element: XmlElement): unknown {
    const children = childrenOf(element);
    if (element.name === "list") return listOf(children.map(contextValueOf));
    if (element.name === "property" && children.length === 0)
      return scalar(element.attributes.value ?? element.text.trim());
    if (element !== context && !CONTEXT_TAGS.has(element.name)) return valueOf(element);
    const unnamed = children.find((child) => CONTEXT_TAGS.has(child.name) && !child.attributes.name);
    if (unnamed) throw new Fault(invalidModel(placeAt(file, unnamed.start), `this <${unnamed.name}> has no \`name\``));
    return elementOf(
      element,
      children.map((child) => [
        CONTEXT_TAGS.has(child.name) ? child.attributes.name! : child.name,
        contextValueOf(child),
      ]),
    );
  }

  const declared = context && (contextValueOf(context) as Properties);
  if (context === root) return { variables: declared!, xml };
  const content = valueOf(root) as Properties;
  return { variables: objectOf([[root.name, content], ...entriesOf(content), ...entriesOf(declared ?? {})]), xml };
}

/** Finds the element that declares variables: a `<context>` that is the root, or the one in a `<velocity>` run file. */
function contextOf(root: XmlElement): XmlElement | undefined {
  if (root.name === "velocity") return childrenOf(root).find((child) => child.name === "context");
  return root.name === "context" && childrenOf(root).every((child) => CONTEXT_TAGS.has(child.name)) ? root : undefined;
}

/** Parses XML. This parser reads no DTD, so an entity can neither reach another file nor multiply. */
function parse(file: FileText): XmlElement {
  const { parseXml } = require("@rgrove/parse-xml") as typeof import("@rgrove/parse-xml");
  try {
    return parseXml(file.text, { includeOffsets: true }).root!;
  } catch (error) {
    // The parser counts code points.
    const position = [...file.text].slice(0, (error as XmlError).pos ?? 0).join("").length;
    const cause = causeOf(error).replace(/ \(line \d+, column \d+\)$/, "");
    const fix = /entity isn't defined/.test(cause)
      ? "Write the text itself, or a character reference such as `&#233;`. Entities of a DTD are never expanded."
      : undefined;
    throw new Fault(invalidModel(placeAt(file, position), cause, fix));
  }
}

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child): child is XmlElement => child.type === "element");
}

/**
 * Reads `true` and `false` as booleans. As text, `required="false"` would pass an `#if`. One written as `False` still
 * prints in that way.
 */
function scalar(text: string): string | boolean | Spelled {
  if (!/^(?:true|false)$/i.test(text)) return text;
  const value = text.toLowerCase() === "true";
  return text === String(value) ? value : new Spelled(value, text);
}
