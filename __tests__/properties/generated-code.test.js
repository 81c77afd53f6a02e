// Random generator output, extended from other files, against the one file that a person would have written.
const { holds, printedBy } = require("./settings");

const MANIFEST = { partialClasses: { unmarked: ["*.gen.*"] } };
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** The generated file, and up to two that extend it, in a random order of names so that any may be the home. */
function fileNames({ pick }, extension) {
  return [pick(["a.gen", "generated.gen"]), pick(["b", "before"]), pick(["c", "custom"])].map(
    (stem) => stem + extension,
  );
}

/**
 * Values `v0`, `v1`, … are numbers or functions, each made from those before it. Every file has its own `step`. In one
 * piece, the versions of a value are `v1_0`, `v1_1`, …, and the last is `v1`.
 */
function randomValues(random) {
  const { below, pick, some } = random;
  const extension = pick([".js", ".ts"]);
  const hasNamesakes = below(2) === 0;
  const isFunction = upTo(2 + below(5)).map(() => below(2) === 0);
  const read = (index, argument) => (isFunction[index] ? `v${index}(${argument})` : `v${index}`);
  const [whole, texts] = [[], upTo(3).map((file) => [`const step = ${file + 2};`])];
  const readsEarlier = (index, argument) => (index > 0 ? some(2, () => read(below(index), argument)) : []);

  for (const [index, callable] of isFunction.entries()) {
    const files = [0, ...[1, 2].filter(() => below(2) === 0)];
    for (const [version, file] of files.entries()) {
      const terms = ["step", ...readsEarlier(index, callable ? "x" : 1), ...(callable ? ["x"] : [])];
      const original = version > 0 && below(4) > 0 ? ` + 3 * original(${callable ? "x + 1" : ""})` : "";
      const sum = terms.join(" + ") + original;
      const shapes = ["function NAME(x) { return SUM; }", "const NAME = (x) => SUM;"];
      const declaration = (callable ? pick(shapes) : "const NAME = SUM;").replace("SUM", sum);
      const head = `${version > 0 ? "/** @replace */ " : ""}${pick(["", "export "])}`;
      const isOverloaded = version === 0 && extension === ".ts" && declaration.startsWith("function") && below(2) === 0;
      const overloads = (isOverloaded ? ["1", "number"] : []).map(
        (type) => `${head}function NAME(x: ${type}): number;\n`,
      );
      const written = [...overloads, head, declaration].join("").replaceAll("NAME", `v${index}`);
      const joins = version === 0 && [texts[0].at(-1), written].every((text) => /^(?:export )?const v/.test(text));
      if (joins && below(2) === 0) texts[0].push(texts[0].pop().replace(/;$/, ",") + written.replace(/^.*?const/, ""));
      else if (version > 0 && below(2) === 0) texts[file].splice(1, 0, written);
      else texts[file].push(written);

      const earlier = `v${index}_${version - 1}`;
      whole.push(
        declaration
          .replace("NAME", version === files.length - 1 ? `v${index}` : `v${index}_${version}`)
          .replace("original()", earlier)
          .replace("original", earlier)
          .replace("step", file + 2),
      );
    }
  }

  const report = `print([${isFunction.map((callable, index) => `${read(index, 5)}${callable ? `, v${index}.name` : ""}`)}]);`;
  const names = fileNames(random, extension);
  const generated = `./${names[0].replace(/\.ts$/, ".js")}`;
  // A file reaches the values that it does not replace itself through an export list.
  texts[0].push(report, `export { ${isFunction.map((_, index) => `v${index} as w${index}`)} };`);
  for (const lines of texts.slice(1)) {
    const text = lines.join("\n");
    const needed = upTo(isFunction.length).filter((index) => !new RegExp(`(?:function|const) v${index}\\b`).test(text));
    const imports = `import { ${needed.map((index) => `w${index} as v${index}`)} } from "${generated}";`;
    if (text.includes("@replace")) lines.unshift(imports, ...(hasNamesakes ? [`import "${generated}";`] : []));
  }
  const files = Object.fromEntries(names.map((name, file) => [name, texts[file].join("\n")]));
  // With a second generated file that has the same names, the bare imports pick the first.
  if (hasNamesakes)
    files[`other.gen${extension}`] = isFunction.map((_, index) => `export const v${index} = -1;`).join("\n");
  return { whole: [...whole, report].join("\n"), files, entry: names[0] };
}

/** Classes `C0`, `C1`, … in `a.b`, which extend and make those before them by any name that reaches them. */
function randomNamespace(random) {
  const { below, pick } = random;
  const [whole, blocks] = [[], upTo(3).map((file) => [`const step = ${file + 2};`])];
  const count = 2 + below(4);
  const spell = (code) => code.replace(/(?<!class )\bC\d/g, (name) => pick(["", "b.", "a.b."]) + name);

  for (const index of upTo(count)) {
    const earlier = () => `C${below(index)}`;
    const base = index > 0 && below(2) === 0 ? ` extends ${earlier()}` : "";
    const files = [0, ...[1, 2].filter(() => below(2) === 0)];
    const bodies = files.map((file) => {
      const made = index > 0 && below(2) === 0 ? `static s${file} = new ${earlier()}();` : "";
      return `f${index}_${file} = step; ${made}`;
    });
    for (const [part, file] of files.entries()) {
      const written = spell(
        `export ${part > 0 ? "partial " : ""}class C${index}${part > 0 ? "" : base} { ${bodies[part]} }`,
      );
      if (part > 0 && below(2) === 0) blocks[file].splice(1, 0, written);
      else blocks[file].push(written);
    }
    const members = bodies.map((body, part) => body.replace("step", files[part] + 2));
    const use = `print(JSON.stringify([new C${index}(), { ...C${index} }]));`;
    whole.push(`class C${index}${base} { ${members.join(" ")} }`, use);
    blocks[0].push(spell(use));
  }

  const wrap = (body) =>
    pick([`export namespace a.b {\n${body}\n}`, `export namespace a { export namespace b {\n${body}\n} }`]);
  const names = fileNames(random, ".ts");
  const files = Object.fromEntries(names.map((name, file) => [name, wrap(blocks[file].join("\n"))]));
  return { whole: whole.join("\n"), files, entry: names[0] };
}

/**
 * Two generated files both have the classes `K0`, `K1`, … Each other file picks one of the two for each class that it
 * extends, and may replace a field and an overloaded method. In one piece, the classes are `K0_0`, `K0_1`, …
 */
function randomPicks(random) {
  const { below, pick } = random;
  const [first, ...extenders] = fileNames(random, ".ts");
  const generated = [first, "other.gen.ts"];
  const specifierOf = (name) => `"./${name.replace(/\.ts$/, ".js")}"`;
  const texts = Object.fromEntries([...generated, ...extenders, "main.ts"].map((name) => [name, []]));
  const overloads = ["m(x: 1): number;", "m(x: number): number;"].join(" ");
  const whole = [];

  for (const index of upTo(1 + below(3))) {
    const [type, picks] = [`K${index}`, extenders.map(() => pick([undefined, ...generated]))];
    for (const [side, name] of generated.entries()) {
      let [field, method] = [`${side + 1}`, `(x) => x + ${side} + this.f`];
      texts[name].push(`export class ${type} { f = ${field}; ${overloads} m(x) { return x + ${side} + this.f; } }`);

      for (const [step, extender] of extenders.entries()) {
        if (picks[step] !== name) continue;
        const members = [];
        if (below(2) === 0) {
          members.push(`/** @replace */ f = original() * ${step + 2};`);
          field = `(${field}) * ${step + 2}`;
        }
        const body = pick([`original(x + 1) * ${step + 2}`, `x - ${step}`]);
        const shapes = [`m(x) { return ${body}; }`, `${overloads} m(x) { return ${body}; }`];
        // No method can follow a function in a field.
        const shape = pick([undefined, ...shapes, ...(step === extenders.length - 1 ? [`m = (x) => ${body};`] : [])]);
        if (shape) {
          members.push(`/** @replace */ ${shape}`);
          method = `(x) => ${body.replace("original", `(${method})`)}`;
        }
        texts[extender].unshift(`import ${pick(["", "type "])}{ ${type} } from ${specifierOf(name)};`);
        texts[extender].push(`${pick(["", "export "])}partial class ${type} { ${members.join(" ")} }`);
      }
      const report = `print([new ${type}_${side}().f, new ${type}_${side}().m(5)]);`;
      whole.push(`class ${type}_${side} { f = ${field}; m = ${method}; }`, report);
      texts["main.ts"].push(`import { ${type} as ${type}_${side} } from ${specifierOf(name)};`, report);
    }
  }
  const files = Object.fromEntries(Object.entries(texts).map(([name, lines]) => [name, lines.join("\n")]));
  return { whole: whole.join("\n"), files, entry: "main.ts" };
}

test.each([
  ["functions and constants that are replaced", randomValues, 30],
  ["classes of a namespace that gain parts", randomNamespace, 30],
  ["classes that are picked, with overloads that are replaced,", randomPicks, 15],
])("%s print what they print in one piece", (_, generate, runs) => {
  holds(runs, (random) => {
    const { whole, files, entry } = generate(random);
    const expected = printedBy({ "whole.js": whole }, "whole.js");
    expect(expected.length).toBeGreaterThan(0);
    expect({ files, printed: printedBy({ ...files, "package.json": MANIFEST }, entry) }).toEqual({
      files,
      printed: expected,
    });
  });
});
