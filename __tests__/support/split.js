// Deals the members of every top-level class of real sources into part files, as a person might have written them.
const path = require("node:path");
const { parse } = require("@babel/parser");
const { getBindingIdentifiers, traverseFast } = require("@babel/types");

const declarationOf = (statement) => statement.declaration ?? statement;
const programOf = (file, text) =>
  parse(text, { sourceType: "module", errorRecovery: true, plugins: file.endsWith(".ts") ? ["typescript"] : [] })
    .program;
const isImport = ({ type }) => type === "ImportDeclaration";
const isOrderSensitive = (member) => !/Method$/.test(member.type);

/**
 * `files` maps paths to text, and so does the result. `Foo.js` keeps a part of each class, and `Foo.part1.js` and so
 * on get the others. What those need of its private names it exports under names that start with `__split`.
 * With `dropsUnusedImports`, no file of a split class keeps an import that only its other parts need.
 */
function splitIntoParts(files, { parts = 3, dropsUnusedImports = false } = {}) {
  const programs = Object.entries(files)
    .filter(([file, text]) => /(?<!\.d)\.[jt]s$/.test(file) && /\bclass\b/.test(text))
    .map(([file, text]) => ({ file, text, program: programOf(file, text) }));

  // Two unrelated types of one name in one folder would become one.
  const keyOf = (file, node) => `${path.dirname(file)}/${node.id.name}`;
  const owners = new Map();
  for (const { file, program } of programs) {
    for (const node of program.body.map(declarationOf)) {
      if (!/^(?:Class|TSInterface|TSEnum)Declaration$/.test(node.type) || !node.id) continue;
      owners.set(keyOf(file, node), new Set(owners.get(keyOf(file, node))).add(file));
    }
  }

  const result = { ...files };
  for (const [index, source] of programs.entries()) {
    const classes = source.program.body
      .map(declarationOf)
      .filter((node) => node.type === "ClassDeclaration" && node.id && owners.get(keyOf(source.file, node)).size === 1);
    if (classes.length === 0) continue;
    const usedBefore = dropsUnusedImports && namesUsedIn(source.program);
    for (const [file, text] of Object.entries(splitFile(source, classes, parts, `__split${index}_`))) {
      const mayDrop = (name) => file !== source.file || usedBefore.has(name);
      result[file] = dropsUnusedImports ? withoutUnusedImports(file, text, mayDrop) : text;
    }
  }
  return result;
}

function namesUsedIn({ body }) {
  const used = new Set();
  const labels = new Set();
  for (const statement of body.filter((each) => !isImport(each))) {
    traverseFast(statement, (node) => {
      if (!node.computed) labels.add(node.key ?? node.property);
      if (node.type === "Identifier" && !labels.has(node)) used.add(node.name);
    });
  }
  return used;
}

/** Blanks out each imported name that the rest of the file does not use, and each import that has none left. */
function withoutUnusedImports(file, text, mayDrop) {
  const blank = (code) => code.replace(/./g, " ");
  const program = programOf(file, text.replace(/\bpartial (?=class\b)/g, blank));
  const used = namesUsedIn(program);
  const dropped = program.body.filter(isImport).flatMap((node) => {
    const unused = node.specifiers.filter(({ local }) => !used.has(local.name) && mayDrop(local.name));
    return unused.length > 0 && unused.length === node.specifiers.length ? node : unused;
  });
  return dropped.reduce((result, { start, end }) => {
    const length = end - start + /^(?:\s*,)?/.exec(result.slice(end))[0].length;
    return result.slice(0, start) + blank(result.slice(start, start + length)) + result.slice(start + length);
  }, text);
}

function splitFile({ file, text, program }, classes, count, prefix) {
  const declared = topLevelNames(program);
  const parts = Array.from({ length: count }, () => ({ text: "", names: new Set() }));
  let kept = "";
  let copied = 0;

  for (const node of classes) {
    const bodies = parts.map(() => "");
    let start = node.body.start + 1;
    for (const [member, index] of deal(node.body.body, count, declared)) {
      bodies[index] += text.slice(start, member.end);
      start = member.end;
      traverseFast(member, (each) => void (each.type === "Identifier" && parts[index].names.add(each.name)));
    }
    const keywordAt = text.lastIndexOf("class", node.id.start);
    kept += `${text.slice(copied, keywordAt)}partial ${text.slice(keywordAt, node.body.start + 1)}${bodies[0]}`;
    copied = start;
    const typeParameters = node.typeParameters
      ? `<${node.typeParameters.params.map(({ name }) => name).join(", ")}>`
      : "";
    for (const [index, part] of parts.entries())
      part.text += `\npartial class ${node.id.name}${typeParameters} {${bodies[index]}\n}\n`;
  }

  const files = {};
  const shared = new Map();
  const own = JSON.stringify(`./${path.basename(file).replace(/\.ts$/, ".js")}`);
  for (const [index, part] of [...parts.entries()].slice(1)) {
    const names = [...part.names].filter((name) => declared.has(name) && !classes.some(({ id }) => id.name === name));
    const imports = names.map((name) => {
      const { importLine, isType } = declared.get(name);
      if (!importLine) shared.set(name, isType);
      return importLine ?? `import ${isType ? "type " : ""}{ ${prefix}${name} as ${name} } from ${own};\n`;
    });
    files[file.replace(/\.[jt]s$/, `.part${index}$&`)] = imports.join("") + part.text;
  }
  const exports = Array.from(
    shared,
    ([name, isType]) => `\nexport ${isType ? "type " : ""}{ ${name} as ${prefix}${name} };`,
  );
  return { ...files, [file]: kept + text.slice(copied) + exports.join("") };
}

function topLevelNames(program) {
  const names = new Map();
  for (const statement of program.body) {
    const node = declarationOf(statement);
    if (node.type === "ImportDeclaration") {
      for (const { type, local, imported, importKind } of node.specifiers) {
        const named = `{ ${imported?.name === local.name ? "" : `${imported?.name ?? "default"} as `}${local.name} }`;
        const clause = type === "ImportNamespaceSpecifier" ? `* as ${local.name}` : named;
        const kind = [node.importKind, importKind].includes("type") ? "type " : "";
        names.set(local.name, { importLine: `import ${kind}${clause} from ${JSON.stringify(node.source.value)};\n` });
      }
    } else if (/Declaration$/.test(node.type) && !node.type.startsWith("Export")) {
      const isType = /^TS(?:Interface|TypeAlias)/.test(node.type);
      const ids = node.id ? [node.id.name] : Object.keys(getBindingIdentifiers(node));
      for (const name of ids) if (name && !(isType && names.has(name))) names.set(name, { isType });
    }
  }
  return names;
}

/** Methods go round the parts. Fields keep their order, and what assigns to a variable stays in that variable's file. */
function deal(members, count, declared) {
  const assignsToModule = (member) => {
    let found = false;
    traverseFast(member, (node) => {
      const target =
        node.type === "UpdateExpression" ? node.argument : node.type === "AssignmentExpression" && node.left;
      found ||= Boolean(target) && Object.keys(getBindingIdentifiers(target)).some((name) => declared.has(name));
    });
    return found;
  };
  const lastPinnedField = members.findLastIndex((member) => isOrderSensitive(member) && assignsToModule(member));
  const places = members.map((member, index) => {
    if (isOrderSensitive(member)) return index <= lastPinnedField ? 0 : Math.floor((index * count) / members.length);
    return assignsToModule(member) ? 0 : index % count;
  });
  // Overload signatures go with what follows them.
  for (let index = members.length - 2; index >= 0; index--) {
    if (members[index].type === "TSDeclareMethod" && !members[index].abstract) places[index] = places[index + 1];
  }
  return members.map((member, index) => [member, places[index]]);
}

module.exports = { splitIntoParts };
