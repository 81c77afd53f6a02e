// The types for an object that builds on `original()`, and whose functions take their parameters' types from there.
// `earlier` and `object` are the variables that hold the earlier value and the new one.

/**
 * Returns the type that gives an object's functions the types of their parameters. It asks nothing of their results.
 * Comparing those would be circular for a function that names the object.
 */
export function parameterTypesOf(earlier: string): string {
  const property = `(typeof ${earlier})[K]`;
  const loose = `${property} extends (...args: infer A) => unknown ? (...args: A) => any : ${property}`;
  return `{ [K in keyof typeof ${earlier}]?: ${loose} } & { [key: string]: any } & globalThis.ThisType<any>`;
}

/** Returns a field's type. It has the object's properties, each with its earlier type if it had one. */
export function extendedFieldType(earlier: string, object: string): string {
  const [before, now] = [`(typeof ${earlier})`, `(typeof ${object})`];
  return `{ [K in keyof ${now}]: K extends keyof ${before} ? ${before}[K] : ${now}[K] }`;
}

/** Returns a constant's type. It is the earlier one, with the properties that the object adds. */
export function extendedValueType(earlier: string, object: string): string {
  return `typeof ${earlier} & globalThis.Omit<typeof ${object}, keyof typeof ${earlier}>`;
}
