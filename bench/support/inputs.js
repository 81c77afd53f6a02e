// The code that the benchmarks build.
const fs = require("node:fs");
const path = require("node:path");
const { filesIn } = require("../../__tests__/support/fixture");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");

const range = (count) => Array.from({ length: count }, (_, index) => index);

function three() {
  const folder = path.join(PACKAGE_ROOT, "node_modules/three/src");
  const names = filesIn(folder).filter((name) => name.endsWith(".js"));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

/** 100 lines, as an API client generator writes them. */
function generatedClass(index, extra) {
  const fields = range(14).map((field) => `field${field}`);
  const lines = [
    `export class Model${index} {`,
    ...fields.flatMap((name) => [`  /** The ${name} of this model. */`, `  ${name}?: string;`]),
    `  next?: Model${Math.max(0, index - 1)};`,
    "  init(data: Record<string, any>): this {",
    ...fields.flatMap((name) => [
      `    if (data["${name}"] !== undefined)`,
      `      this.${name} = String(data["${name}"]);`,
    ]),
    `    this.next = data.next && Model${Math.max(0, index - 1)}.fromJS(data.next);`,
    "    return this;\n  }",
    `  static fromJS(data: unknown): Model${index} {\n    return new Model${index}().init(data as never);\n  }`,
    "  toJSON(data: Record<string, unknown> = {}) {",
    ...fields.flatMap((name) => [`    if (this.${name})`, `      data["${name}"] = this.${name};`]),
    `    data.next = this.next?.toJSON();\n    return data;\n  }${extra}`,
    "}\n",
  ];
  return lines.join("\n");
}

/** A generated client of 900 classes, 50 of them extended: in parts, and merged by hand. */
function extendedClient() {
  const isExtended = (index) => index % 18 === 0;
  const method = (index) => `\n  describe(): string {\n    return \`${index}: \${this.field0}\`;\n  }`;
  const client = (extend) =>
    range(900)
      .map((index) => generatedClass(index, extend(index)))
      .join("\n");
  const parts = range(900)
    .filter(isExtended)
    .map((index) => [`Model${index}.ts`, `export partial class Model${index} {${method(index)}\n}\n`]);
  const split = {
    "package.json": { partialClasses: { unmarked: ["client.ts"] } },
    "client.ts": client(() => ""),
    ...Object.fromEntries(parts),
  };
  const byHand = { "client.ts": client((index) => (isExtended(index) ? method(index) : "")) };
  return { split, byHand };
}

module.exports = { extendedClient, range, three };
