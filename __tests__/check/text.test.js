// The text for the checker against the Babel output, on every fixture, and the map between that text and the parts.
const { parse } = require("@babel/parser");
const { getBindingIdentifiers } = require("@babel/types");
const { emitText } = require("../../dist/emit/text/check/text");
const { planGroup } = require("../../dist/plan/plan");
const { Project } = require("../../dist/project/project");
const { groupsOf } = require("../../dist/project/scan");
const { Parser } = require("../../dist/project/source");
const { installedBabel } = require("../../dist/syntax/babel");
const { fixtureNames, readFixture } = require("../support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");

// The plugin prints each warning too.
beforeAll(() => void jest.spyOn(console, "warn").mockImplementation(() => {}));

function layoutsOf(files) {
  const workspace = createWorkspace(files);
  const parser = new Parser(installedBabel(), { plugins: [] }, { keepsCrlf: true });
  const project = new Project({ parser, cwd: workspace.root, overrides: {} });
  const sources = Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name));
  const plans = groupsOf(project, sources.map(workspace.path)).map((group) => planGroup(group));
  return { workspace, layouts: plans.flatMap(({ layout }) => layout ?? []) };
}

function pluginsFor(file) {
  return [
    "decorators",
    "decoratorAutoAccessors",
    ...(/ts$/.test(file) ? [] : ["jsx"]),
    ...(/tsx?$/.test(file) ? ["typescript"] : []),
  ];
}

function babelOutputOf(file, root) {
  return require("@babel/core").transformFileSync(file, {
    cwd: root,
    configFile: false,
    babelrc: false,
    sourceType: file.endsWith(".cjs") ? "script" : "module",
    parserOpts: { plugins: pluginsFor(file) },
    // A cast that has moved into a `.tsx` home could not be parsed again.
    plugins: [PACKAGE_ROOT, { visitor: { TSTypeAssertion: (cast) => void cast.replaceWith(cast.node.expression) } }],
  }).code;
}

/** A module's bindings and exports, and every class, interface and enum with its members, all in order. */
function outline(code, file, { isIgnoredBinding, isIgnoredMember }) {
  const options = { sourceType: "unambiguous", allowReturnOutsideFunction: true, allowUndeclaredExports: true };
  const { program } = parse(code, { ...options, plugins: pluginsFor(file) });
  const nameOf = (node) => (node.type === "PrivateName" ? `#${node.id.name}` : String(node.name ?? node.value));
  const tight = (node) =>
    node &&
    code
      .slice(node.start, node.end)
      .replace(/[\s;,()]/g, "")
      .replaceAll("'", '"');
  // In JavaScript, code that is only there to be checked stands in a static block.
  const isAside = (node) => node.type === "StaticBlock" && /^static\{(?:class__partial|original_)/.test(tight(node));
  const result = { bindings: [], exports: [], types: [] };

  for (const statement of program.body) {
    const node = statement.declaration ?? statement;
    const names = node.id
      ? [node.id.name]
      : node.type.startsWith("Export")
        ? []
        : Object.keys(getBindingIdentifiers(node));
    if (/Declaration$/.test(node.type) && !node.declare)
      result.bindings.push(...names.filter((name) => !isIgnoredBinding(name)));
    if (statement.type === "ExportDefaultDeclaration") result.exports.push("default");
    if (statement.type === "ExportAllDeclaration") result.exports.push(`* ${statement.source.value}`);
    if (statement.type === "ExportNamedDeclaration")
      result.exports.push(...names, ...statement.specifiers.map(({ exported }) => nameOf(exported)));
  }
  result.exports = [...new Set(result.exports)].sort();

  (function visit(node) {
    if (/^Class(?:Declaration|Expression)$|^TS(?:Interface|Enum)Declaration$/.test(node.type)) {
      const members = (node.members ?? node.body.body).flatMap((member) => {
        const key = member.key ?? member.id;
        const name = key && (member.computed ? `[${tight(key)}]` : nameOf(key));
        const isSignature = member.type === "TSDeclareMethod" && !member.abstract;
        return isSignature || isAside(member) || member.declare || isIgnoredMember(name ?? "")
          ? []
          : [`${member.static ? "static " : ""}${member.kind ?? member.type} ${name}`];
      });
      const heritage = [node.superClass, node.typeParameters, ...(node.implements ?? node.extends ?? [])];
      result.types.push({ heritage: heritage.map((each) => tight(each) ?? ""), members });
    }
    for (const child of Object.values(node).flat()) {
      // Replaced members stand elsewhere, and a replaced `super(…)` is checked on a stand-in for the base class.
      const isStandIn = child?.type === "NewExpression" && child.callee.body?.body?.length === 0;
      if (
        child?.type &&
        !isStandIn &&
        !isAside(child) &&
        !(child.key && isIgnoredMember(child.computed ? `[${tight(child.key)}]` : nameOf(child.key)))
      )
        visit(child);
    }
  })(program);
  return result;
}

function expectSoundMap(text) {
  let position = 0;
  for (const { start, end, kind, source } of text.segments) {
    expect(start).toBe(position);
    position = end;
    if (kind !== "copied") continue;
    expect(text.text.slice(start, end)).toBe(source.file.text.slice(source.start, source.end));
    expect(text.toSource({ start, end })).toMatchObject({ start: source.start, end: source.end, isExact: true });
    expect(text.fromSource(source.file.path, source.start)).toContain(start);
  }
  expect(position).toBe(text.text.length);
}

test.each(fixtureNames())("%s", (name) => {
  const fixture = readFixture(name);
  const { workspace, layouts } = layoutsOf(fixture.files);
  for (const layout of layouts) {
    for (const text of emitText(layout, { forDeclarations: true }).texts.values()) expectSoundMap(text);
    const group = emitText(layout);
    const hooks = layout.linked.types.flatMap((type) => type.hooks);
    const free = hooks.filter((hook) => hook.implementations.length === 0).map((hook) => hook.name);
    const lent = layout.linked.types.flatMap(({ parts }) =>
      parts.flatMap(({ members }) => members.flatMap(({ parameters }) => parameters)),
    );
    const runtimeOnly = layout.body.flatMap(({ purpose, code }) =>
      ["symbol", "variable", "commonjs"].includes(purpose) ? code.match(/(?<=\b(?:const|let|var) )\S+?(?=[ ;])/g) : [],
    );
    const ignored = {
      isIgnoredBinding: (binding) => /^__partial|^original_|^joinPath$/.test(binding) || runtimeOnly.includes(binding),
      isIgnoredMember: (member) =>
        /^__partial|^\[original_|^#initialize_/.test(member) ||
        free.includes(member) ||
        lent.some((parameter) => parameter.isProperty && parameter.name === member),
    };
    for (const [file, text] of group.texts) {
      expectSoundMap(text);
      if (fixture.error) continue;
      const checked = outline(text.text, file, ignored);
      // For the checker, a facade in TypeScript's CommonJS holds its home in a variable.
      if (text.text.startsWith("import home = require(")) expect(checked.bindings.splice(0)).toEqual(["home"]);
      expect(checked).toEqual(outline(babelOutputOf(file, workspace.root), file, ignored));
    }
    if (fixture.error) continue;
    for (const file of layout.linked.files) {
      const names = [...file.top.bindings.values()].flatMap(({ references }) => references);
      const lost = names.filter(({ start, member }) => !member && group.locate(file.path, start).length === 0);
      expect(lost.map((reference) => reference.name)).toEqual([]);
    }
  }
});

test("a name that is emitted once leads back to every place that wrote it", () => {
  const files = {
    "A.generated.ts": `import { Base } from "./base.js";\r\nconst made = 1;\r\nexport partial class A<T> extends Base { run(): T | number { return made; } }`,
    "A.ts": `import { Base } from "./base.js";\nconst made = 2;\npartial class A<T> extends Base { /** @replace */ run() { return { made }; } }\nexport { A };`,
    "base.ts": "export class Base {}",
  };
  const { workspace, layouts } = layoutsOf(files);
  const group = emitText(layouts[0]);
  const twinsOf = (file, context, name) => {
    const [{ text, position }] = group.locate(
      workspace.path(file),
      files[file].indexOf(context) + context.indexOf(name),
    );
    const [emitted] = text.text.slice(position).match(/^[\w$]+/);
    const origins = text.toSources({ start: position, end: position + emitted.length });
    return [
      emitted,
      ...origins.map((at) => `${at.file.path.split(/[\\/]/).at(-1)} ${at.file.text.slice(at.start, at.end + 2)}`),
    ];
  };

  expect(twinsOf("A.ts", " A<", "A")).toEqual(["A", "A.generated.ts A<T", "A.ts A<T"]);
  expect(twinsOf("A.ts", "<T>", "T")).toEqual(["T", "A.generated.ts T> ", "A.ts T> "]);
  expect(twinsOf("A.ts", "{ Base }", "Base")).toEqual(["Base", "A.generated.ts Base }", "A.ts Base }"]);
  expect(twinsOf("A.ts", "extends Base", "Base")).toEqual(["Base", "A.generated.ts Base {", "A.ts Base {"]);
  expect(twinsOf("A.generated.ts", "run(", "run")).toEqual(["run", "A.ts run()", "A.generated.ts run()"]);
  expect(twinsOf("A.ts", "{ made }", "made")).toEqual(["made$1", "A.ts made }"]);
  expect(group.restoreNames("const made$1: 2")).toBe("const made: 2");
});
