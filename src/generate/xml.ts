import type { XmlElement, XmlError } from "@rgrove/parse-xml";
import type { FileText } from "../diagnostics/diagnostic";
import { invalidModel } from "../diagnostics/template-catalogue";
import { Fault, causeOf } from "./fault";
import { placeAt } from "./inputs";

type Properties = Record<string, unknown>;

/** XML does not say what is a list: a child may appear once, many times or not at all. */
export interface XmlShape {
  /** The name of every element in the document. */
  tags: Set<string>;
  /** The objects that stand for one element each. */
  elements: WeakSet<object>;
}

const CONTEXT_TAGS = new Set(["property", "list", "object"]);

export function readXml(file: FileText): { variables: Properties; xml: XmlShape } {
  const xml: XmlShape = { tags: new Set(), elements: new WeakSet() };
  const root = parse(file);

  function objectOf(element: XmlElement, children: [string, unknown][]): Properties {
    const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns(:|$)/.test(name));
    const properties = new Map<string, unknown>(attributes.map(([name, value]) => [name, scalar(value)]));
    for (const [name, value] of children) {
      if (properties.has(name)) {
        const problem = `<${element.name}> has two values for \`${name}\``;
        throw new Fault(invalidModel(placeAt(file, element.start), problem, "Rename or remove one of them."));
      }
      properties.set(name, value);
    }
    const object = Object.fromEntries(properties);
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
    const object = objectOf(
      element,
      [...groups].map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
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
    if (element.name === "list") return children.map(contextValueOf);
    if (element.name === "property" && children.length === 0)
      return scalar(element.attributes.value ?? element.text.trim());
    if (element !== root && !CONTEXT_TAGS.has(element.name)) return valueOf(element);
    const unnamed = children.find((child) => CONTEXT_TAGS.has(child.name) && !child.attributes.name);
    if (unnamed) throw new Fault(invalidModel(placeAt(file, unnamed.start), `this <${unnamed.name}> has no \`name\``));
    return objectOf(
      element,
      children.map((child) => [
        CONTEXT_TAGS.has(child.name) ? child.attributes.name! : child.name,
        contextValueOf(child),
      ]),
    );
  }

  const isContext = root.name === "context" && childrenOf(root).every((child) => CONTEXT_TAGS.has(child.name));
  if (isContext) return { variables: contextValueOf(root) as Properties, xml };
  const content = valueOf(root) as Properties;
  return { variables: { [root.name]: content, ...content }, xml };
}

/** This parser reads no DTD, so an entity can neither reach another file nor multiply. */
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

/** As text, `required="false"` would pass an `#if`. */
function scalar(text: string): string | boolean {
  return text === "true" || (text === "false" ? false : text);
}
