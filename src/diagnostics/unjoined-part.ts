// The warning `unjoined-part`. Its text is put together from all that keeps a part from its generated type.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

export interface Obstacle {
  /** It follows "The generated file exports that name, but". */
  cause: string;
  fix: string;
  /** Whether this export can never be joined, so that the fixes for the other obstacles would not help. */
  isFinal?: boolean;
}

const importAs = (name: string): string => `import it as \`${name} as Generated${name}\``;

export const OBSTACLES = {
  constant: (name: string): Obstacle => ({
    cause: "it is a constant there, and only a class, interface or enum declaration can be a part",
    fix: `Replace the constant instead: \`/** @replace */ export const ${name} = …\`, where \`original()\` is the generated value, as in \`class extends original() { … }\`.`,
  }),
  function: (name: string): Obstacle => ({
    cause: "it is a function there, and only a class, interface or enum declaration can be a part",
    fix: `Replace the function instead: \`/** @replace */ export function ${name}(…) { … }\`, where \`original(…)\` calls the generated one.`,
  }),
  typeAlias: (name: string): Obstacle => ({
    cause: "it is a type alias there, which cannot be added to",
    fix: `Have the generator write an interface or a class. Or ${importAs(name)}, and build your own type on that.`,
    isFinal: true,
  }),
  namespace: (name: string): Obstacle => ({
    cause: "it is a namespace there",
    fix: `To extend a type of that namespace, write the part inside \`export namespace ${name} { … }\`.`,
  }),
  inNamespace: (namespace: string): Obstacle => ({
    cause: `it is inside the namespace \`${namespace}\` there`,
    fix: `Write the part inside \`export namespace ${namespace} { … }\`.`,
  }),
  notExported: (namespace: string): Obstacle => ({
    cause: `the part is private to its block of \`${namespace}\``,
    fix: "Write `export` before both the part and its namespace.",
  }),
  valueInNamespace: (name: string): Obstacle => ({
    cause: "it is a constant or function of a namespace there, which can be neither joined nor replaced",
    fix: `Import the generated namespace under another name, and build your own \`${name}\` on the one in it.`,
    isFinal: true,
  }),
  otherName: (declared: string): Obstacle => ({
    cause: `it declares the type as \`${declared}\`, and parts join by the name that they declare`,
    fix: `Name the part \`${declared}\`.`,
  }),
  declarationFile: (name: string): Obstacle => ({
    cause: "a `.d.ts` file holds no code and joins nothing",
    fix: `Have the generator write TypeScript source, or write the part in JavaScript to join a class of its \`.js\` file. Or ${importAs(name)}, and extend that.`,
    isFinal: true,
  }),
  otherPackage: (manifest: string): Obstacle => ({
    cause: `${manifest} puts the two files in different packages, and a namespace ends there`,
    fix: `Delete ${manifest} after each run of the generator, or keep the part and the options in that package.`,
  }),
  otherFolder: (globs: string[]): Obstacle => ({
    cause: "it is in another folder, and no entry of `namespaces` covers both files",
    fix: `Move the part to that folder, or add \`${JSON.stringify(globs).replace('","', '", "')}\` to \`namespaces\` under "partialClasses" in package.json.`,
  }),
  notListed: (file: string): Obstacle => ({
    cause: "it is neither marked `partial` nor listed under `unmarked`",
    fix: `Add "${file}" to \`unmarked\`.`,
  }),
};

export function unjoinedPart(places: Place[], name: string, file: string, obstacles: Obstacle[]): Diagnostic {
  const causes = obstacles.map(({ cause }) => cause).join(". Also, ");
  const final = obstacles.find(({ isFinal }) => isFinal);
  return diagnostic(
    "unjoined-part",
    places,
    `This part joins nothing generated, so it builds as a second \`${name}\`. ${file} exports that name, but ${causes}.`,
    (final ? [final] : obstacles).map(({ fix }) => fix).join(" "),
  );
}
