// What a setter with two unused hooks costs at run time, written in five ways.
const babel = require("@babel/core");
const { PACKAGE_ROOT, createWorkspace } = require("../__tests__/support/workspace");
const { sideBySide } = require("./support/side-by-side");

const entity = (head, { members = "", before = "", after = "" }) => `${head} {
  #name = "";
  ${members}
  get name() { return this.#name; }
  set name(value) { ${before} this.#name = value; ${after} }
`;
const HOOKS = {
  members: "onChanging(change) {} onChanged(property) {}",
  before: 'this.onChanging({ property: "name", from: this.#name, to: value });',
  after: 'this.onChanged("name");',
};
const OWN = "size() { return this.name.length; }";

const WAYS = {
  "written by hand": `${entity("class Entity", {})} ${OWN} }`,
  "partial class": `${entity("partial class Entity", { ...HOOKS, members: "partial onChanging(change); partial onChanged(property);" })} }
    partial class Entity { ${OWN} }`,
  "base class with empty hooks": `${entity("class Base", HOOKS)} } class Entity extends Base { ${OWN} }`,
  events: `const { EventEmitter } = require("node:events");
    ${entity("class Entity extends EventEmitter", { before: HOOKS.before.replace("onChanging(", 'emit("changing", '), after: 'this.emit("changed", "name");' })} ${OWN} }`,
  // It copies properties from one instance to another, which private fields do not survive.
  "ts-mixer": `const { Mixin } = require("ts-mixer");
    ${entity("class Base", HOOKS).replaceAll("#name", "_name")} } class Own { ${OWN} } class Entity extends Mixin(Base, Own) {}`,
};

const compile = (code) =>
  babel.transformSync(code, { configFile: false, minified: true, plugins: [PACKAGE_ROOT] }).code;
const outputs = Object.values(WAYS).map(compile);
const workspace = createWorkspace(
  Object.fromEntries(outputs.map((code, index) => [`${index}.js`, `${code}\nmodule.exports = Entity;`])),
);
const results = sideBySide(
  outputs.map((_, index) => [require.resolve("./support/use-entity"), workspace.path(`${index}.js`)]),
);

console.log("Creating an entity and setting a property ten times, against the class written by hand");
for (const [index, name] of Object.keys(WAYS).entries()) {
  const added =
    outputs[index] === outputs[0] ? "the same bytes" : `${outputs[index].length - outputs[0].length} more bytes`;
  const { ms, mb } = results[index];
  if (index > 0)
    console.log(
      `  ${name.padEnd(28)} ${(ms / results[0].ms).toFixed(2).padStart(6)}× time, ${(mb / results[0].mb).toFixed(2)}× memory, ${added}`,
    );
}
