// A random program, which can be written as one file with distinct names, or as parts in files whose names clash.
const FILES_IN_PART_ORDER = ["b.gen", "z.generated", "A", "A.more", "a"];
const CLASHING_NAMES = ["a", "a$1", "b", "Row", "value", "Math", "_default", "module$1"];
/** A module with no part. The files import its functions and it imports from them, which closes cycles. */
const OUTSIDE = { name: "outside" };

/** Code is a list of text and of the declarations that it names. Every declaration gives a number. */
function randomProgram({ below, pick, some }) {
  const chosen = FILES_IN_PART_ORDER.filter(() => below(2));
  const files = (chosen.length > 0 ? chosen : ["A"]).map((name, index) => ({ name, usesMath: index % 2 === 1 }));
  const driver = pick(files);
  const items = [];

  /** Only code that the driver's statements run may change anything, so that there is one right output. */
  function term(file, { mayChange, locals = [] }) {
    const usable = items.filter((item) => item.use && (mayChange || !item.changes));
    const choices = [
      () => [`${below(9)}`],
      ...locals.map((local) => () => [local]),
      ...usable.map((item) => () => item.use(mayChange)),
    ];
    const code = pick(choices)();
    const wrappers = [
      code,
      code,
      ["[0].map(() => ", ...code, ")[0]"],
      ["(1 ? ", ...code, " : 0)"],
      ["Number(", ...code, ")"],
    ];
    return pick(file.usesMath ? [...wrappers, ["Math.abs(", ...code, ")"]] : wrappers);
  }
  const sum = (file, context) => ["(", ...term(file, context), " + 2 * ", ...term(file, context), ") % 997"];

  const someDecorators = () => {
    const known = items.filter((item) => item.kind === "decorator");
    return known.length > 0 && below(2) ? some(2, () => ["@", pick(known), " "]).flat() : [];
  };

  const makers = {
    constant: (self, file) => ({ code: ["const ", self, " = ", ...sum(file, {}), ";"], use: () => [self] }),
    shorthand: (self, file) => ({
      code: ["const ", self, " = ", ...sum(file, {}), ";"],
      use: () => ["Object.values({ ", self, " })[0]"],
    }),
    counter: (self) => ({ changes: true, code: ["let ", self, " = 0;"], use: () => [self] }),
    function(self, file) {
      const counter = items.findLast((item) => item.kind === "counter" && item.file === file);
      const changes = Boolean(counter) && below(2) === 1;
      const body = [
        ...(changes ? ["++", counter, " + "] : []),
        ...sum(file, { mayChange: changes, locals: [PARAMETER] }),
      ];
      const code = below(2)
        ? ["function ", self, "(", PARAMETER, ") { return ", ...body, "; }"]
        : ["const ", self, " = (", PARAMETER, ") => ", ...body, ";"];
      return { changes, code, use: () => [self, `(${below(9)})`] };
    },
    plainClass: (self, file) => ({
      code: [...someDecorators(), "class ", self, " { static own = ", self, "; size = ", ...sum(file, {}), "; }"],
      use: () => ["new ", self, ".own().size"],
    }),
    decorator: (self, file) => ({
      code: ["const ", self, " = (target, { kind }) => { const step = ", ...sum(file, {}), `; ${DECORATE} };`],
    }),
    outsideFunction: (self) => ({
      file: OUTSIDE,
      code: ["function ", self, "(", PARAMETER, ") { return ", PARAMETER, ` * ${below(9)}; }`],
      use: () => [self, `(${below(9)})`],
    }),
    statement: () => ({ file: driver, code: ["print(", ...sum(driver, { mayChange: true }), ");"] }),
    partialClass(self) {
      const base = below(3) === 0 ? items.findLast((item) => item.parts) : undefined;
      const uses = [];
      const known = { instance: [], static: [] };
      // The first class has a part in every file, which makes them one group.
      const isFirst = !items.some((item) => item.parts);
      const owners = files.flatMap((file) => [
        ...(isFirst ? [file] : []),
        ...some(1, () => file),
        ...(below(4) ? [] : [file]),
      ]);
      const parts = (owners.length > 0 ? owners : [driver]).map((file) => ({
        file,
        decorators: someDecorators(),
        members: some(2, () => member(self, file, known, uses)),
      }));
      const derived = pick(parts);
      derived.base = base;
      // An earlier part names another base, which this one replaces.
      const outranked = base && below(2) ? parts[below(parts.indexOf(derived) + 1)] : derived;
      if (outranked !== derived) outranked.replacedBase = pick(items.filter((item) => item.parts));
      derived.replacesBase = outranked !== derived;
      for (const [index, part] of parts.entries()) {
        const fields = parts.slice(0, index).flatMap(({ members }) => members.filter(({ field }) => field));
        part.replacements = fields.flatMap((earlier) => (below(2) ? [replacement(earlier, part.file)] : []));
      }
      const keys = [
        "Object.keys(new ",
        self,
        "()).join().split('').reduce((hash, letter) => (hash * 31 + letter.charCodeAt()) % 997, 0)",
      ];
      uses.push(keys, [self, ".name.length"], ["(", self, ".mark ?? 0)"]);
      return { parts, className: `Class${items.length}`, use: () => pick(uses) };
    },
  };

  let members = 0;
  function member(self, file, known, uses) {
    const side = pick(["instance", "instance", "static"]);
    const isPrivate = below(4) === 0;
    const name = `${isPrivate ? "#" : ""}m${members++}`;
    const kind = pick(["field", "function", "method", "getter"]);
    const isCalled = kind === "method" || kind === "function";
    const value = sum(file, { locals: [...known[side], ...(isCalled ? [PARAMETER] : [])] });
    const access = `.${name}${isCalled ? "(3)" : ""}`;
    const locals = [...known[side]];
    known[side].push(`this${access}`);
    if (!isPrivate) uses.push(side === "static" ? [self, access] : ["new ", self, `()${access}`]);
    const head = side === "static" ? "static " : "";
    const decorators = someDecorators();
    if (kind === "field" || kind === "function") {
      // A decorator would turn a function into a number, so a field that holds one has none.
      const field = { head: `${head}${name} = `, isCalled, locals, decorators: isCalled ? [] : decorators };
      field.value = isCalled ? asFunction(value) : value;
      return { field, code: fieldCode(field) };
    }
    const signature = kind === "getter" ? [`${head}get ${name}(`] : [`${head}${name}(`, PARAMETER];
    return { code: [...decorators, ...signature, ") { return ", ...value, "; }"] };
  }

  const asFunction = (value) =>
    below(2) ? ["(", PARAMETER, ") => ", ...value] : ["function (", PARAMETER, ") { return ", ...value, "; }"];

  /** Returns a field that uses `original`, and updates `field` to what one would write in a single file. */
  function replacement({ field }, file) {
    const { head, isCalled, locals } = field;
    const more = sum(file, { locals });
    const earlier = ["(", ...field.value, ")"];
    const forms = isCalled
      ? [(call) => ["(", PARAMETER, ") => ", ...call, PARAMETER, " + 1) + ", ...more]]
      : [
          (value) => ["(", ...value, " * 2 + ", ...value, " + ", ...more, ") % 997"],
          (value) => ["({ get value() { return ", ...value, "; } }).value + ", ...more],
        ];
    const form = below(3) ? pick(forms) : undefined;
    const value = form ? form([isCalled ? "original(" : "original()"]) : ["original()"];
    if (form && isCalled) field.value = form([...earlier, ".call(this, "]);
    else if (form) field.value = ["((earlier) => ", ...form(["earlier"]), ")", ...earlier];

    // A decorator that is stated again would take the place of the earlier one.
    const added = isCalled ? [] : someDecorators();
    const decorators = added.some((piece) => piece.kind && field.decorators.includes(piece)) ? [] : added;
    field.decorators = [...decorators, ...field.decorators];
    return { code: ["/** @replace */ ", ...fieldCode({ head, decorators, value })] };
  }

  const kinds = [...Object.keys(makers), "statement", "partialClass"];
  for (const kind of [
    ...some(4, () => pick(kinds)),
    "partialClass",
    ...some(12, () => pick(kinds)),
    "statement",
    "statement",
  ]) {
    const item = { kind, file: pick(files), index: items.length };
    items.push(Object.assign(item, makers[kind](item, item.file)));
  }
  const lastly = ["print(", ...sum(OUTSIDE, { mayChange: true }), ");"];
  return { files, items, lastly };
}

const fieldCode = ({ decorators, head, value }) => [...decorators, head, ...value, ";"];

/** The body of a decorator, whose result depends on the order in which several are applied. */
const DECORATE = `const mix = (number) => (number * 3 + step) % 997;
  if (kind === "class") target.mark = mix(target.mark ?? 1);
  else return kind === "field" ? mix : function (...rest) { return mix(target.apply(this, rest)); };`;

/** Stands for a function's parameter, which is given any name that the function does not otherwise need. */
const PARAMETER = Symbol("parameter");

function write(code, nameOf, pick) {
  const named = code.map((piece) => (typeof piece === "object" ? nameOf(piece) : piece));
  const free = CLASHING_NAMES.filter((name) => name !== "Math" && !named.includes(name));
  const parameter = pick([...free, "parameter"]);
  return named.map((piece) => (piece === PARAMETER ? parameter : piece)).join("");
}

function writeClass(head, base, members, nameOf, pick) {
  return `${head}${base ? ` extends ${nameOf(base)}` : ""} {\n${members.map((code) => `  ${write(code, nameOf, pick)}\n`).join("")}}`;
}

function asOneFile({ items, lastly }, { pick }) {
  const nameOf = (item) => item.className ?? `name${item.index}`;
  return [...items, { code: lastly }]
    .map((item) => {
      if (!item.parts) return write(item.code, nameOf, pick);
      const { base } = item.parts.find((part) => part.base) ?? {};
      const decorators = item.parts.flatMap((part) => part.decorators);
      return writeClass(
        `${write(decorators, nameOf, pick)}class ${nameOf(item)}`,
        base,
        item.parts.flatMap((part) => part.members).map(({ field, code }) => (field ? fieldCode(field) : code)),
        nameOf,
        pick,
      );
    })
    .join("\n");
}

function isDeclaredIn(item, file) {
  return item.parts ? item.parts.some((part) => part.file === file) : item.file === file;
}

/** Whether a part runs code when its class is defined. */
function runsCode({ decorators, members, replacements }) {
  const pieces = [...members, ...replacements].flatMap(({ code }) => code);
  return decorators.length > 0 || pieces.some((piece) => typeof piece === "string" && /^@$|^static .* = $/.test(piece));
}

/** Returns the text of each file. The one to run is `main`. */
function asParts({ files, items, lastly }, { below, pick }, extension) {
  const modules = [...files, OUTSIDE];
  const scopes = new Map(modules.map((file) => [file, { names: new Map(), imports: [], exports: new Set() }]));
  const defaults = new Map(
    files.map((file) => [file, pick([undefined, ...items.filter((item) => item.use && isDeclaredIn(item, file))])]),
  );

  function nameIn(file, item) {
    const { names, imports } = scopes.get(file);
    if (names.has(item)) return names.get(item);
    const free = CLASHING_NAMES.filter(
      (name) => ![...names.values()].includes(name) && !(name === "Math" && file.usesMath),
    );
    names.set(item, item.parts && isDeclaredIn(item, file) ? item.className : pick([...free, `name${item.index}`]));
    if (isDeclaredIn(item, file)) return names.get(item);
    const source = item.parts ? pick(item.parts).file : item.file;
    const isDefault = defaults.get(source) === item;
    if (!isDefault) scopes.get(source).exports.add(`export { ${nameIn(source, item)} as item${item.index} };`);
    const clause = isDefault ? names.get(item) : `{ item${item.index} as ${names.get(item)} }`;
    imports.push(`import ${clause} from "./${source.name}.js";`);
    return names.get(item);
  }

  const bodies = modules.map((file) => {
    const nameOf = (item) => nameIn(file, item);
    const lines = [];
    for (const item of items) {
      if (!item.parts && item.file === file) lines.push(write(item.code, nameOf, pick));
      const parts = (item.parts ?? []).filter((part) => part.file === file);
      const marked = (decorators) => pick([`${decorators}partial `, `/** @partial */ ${decorators}`]);
      const written = parts.map(({ base, replacedBase, replacesBase, decorators, members, replacements }) => {
        const head = `${replacesBase ? "/** @replace */ " : ""}${marked(write(decorators, nameOf, pick))}class`;
        const body = [...members, ...replacements].map(({ code }) => code);
        return writeClass(`${head} ${nameOf(item)}`, base ?? replacedBase, body, nameOf, pick);
      });
      // Some parts stand further up than the class did, so that the files disagree on the order.
      lines.splice(
        parts.some(runsCode) || item.parts?.length === 1 || below(3) ? lines.length : below(lines.length + 1),
        0,
        ...written,
      );
      if (defaults.get(file) === item) lines.push(`export default ${nameOf(item)};`);
    }
    return lines;
  });

  const nameOutside = (item) => nameIn(OUTSIDE, item);
  bodies.at(-1).push(`export function finish() { ${write(lastly, nameOutside, pick)} }`);
  // Reading the class while loading works only if the outside module is loaded first, with parts as without.
  const readsAtLoad = below(2) === 1;
  if (readsAtLoad) bodies.at(-1).push(`${nameOutside(items.find((item) => item.parts))}.name.length;`);
  const main = [`import "./${pick(files).name}.js";`, `import { finish } from "./${OUTSIDE.name}.js";`];
  // Code that names `module` can tell where a default export stands.
  if (below(2)) bodies[below(files.length)].push("typeof module;");

  const texts = modules.map((file, index) => [
    `${file.name}${extension}`,
    [...scopes.get(file).imports, ...bodies[index], ...scopes.get(file).exports].join("\n"),
  ]);
  return {
    ...Object.fromEntries(texts),
    [`main${extension}`]: [...(readsAtLoad ? main.toReversed() : main), "finish();"].join("\n"),
  };
}

module.exports = { asOneFile, asParts, randomProgram };
