import { Spelled } from "./spelled";

/** What a template must know of an XML model. XML does not say what is a list: a child may appear once, often or never. */
export interface XmlShape {
  /** The name of every element in the document. */
  tags: Set<string>;
  /** The objects that stand for one element each. */
  elements: WeakSet<object>;
}

/** Whether the value could be a child that appears once, and so also counts as a list of one. */
export function isSingleChild(value: NonNullable<unknown>, xml: XmlShape | undefined): boolean {
  return xml !== undefined && (typeof value !== "object" || value instanceof Spelled || xml.elements.has(value));
}
