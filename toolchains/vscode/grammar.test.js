// The extension's grammars, injected into VS Code's own, and read by the tokenizer that VS Code uses.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { before, test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { EXTENSION, VSCODE } = require("./paths");

const SCOPES = { ts: "source.ts", tsx: "source.tsx", js: "source.js", jsx: "source.js.jsx" };

/** A keyword is written `§`. */
const IN_ALL = `
export § class Product extends Base {
  #price = 0;
  § onChanging(value);
  § onChanged() { return this.#price * 2; }
  static § async load(id) { await id; }
  § static create() {}
  async § save() {}
  § get total() { return 1; }
  § #secret() {}
  § constructor(a) {}
  § *items() { yield 1; }
  § [Symbol.iterator]() {}
  § "quoted"() {}
  § from(other) {}
  @logged § traced() {}
  § /* why */ commented() {}
  static § Inner = class { § onInner(); };
}
export default § class Main { § onStart(); }
§ export class First {}
@sealed § class Decorated {}
function local() {
  § class Local { § *items() {} }
}`;

const IN_TYPESCRIPT = `
export § abstract class Shape<T> implements Sized {
  protected § onResize<U>(size: U): void;
  § public area(): number;
  private § onMoved?(): Promise<void>
  next: string = "";
}
export abstract § class Other {}
export declare § class Ambient {}
export § interface Sized { size: number }
export § enum Colour { Red = 1 }
export const § enum Flag { On }
§ const enum Level { Low }
export namespace depot {
  export § class Crate { § *items(): Iterable<string>; }
}`;

const ORDINARY = `
import partial from "partial class A";
export { partial as other };
// export partial class A { partial onX(); }
const text = \`partial class A\`, pattern = /partial class A/;
for (const partial of all) partial in all, partial instanceof Map;
class partial extends Base {}
class A extends partial [0] {
  partial = partial * 2;
  static partial;
  partial() {
    partial [0]();
    return partial
      * partial * twice(partial);
  }
  get partial() { return "partial onX()"; }
  partial
  next() {}
}
this.partial
class B {}
@partial class C {}
partial function notOurs() {}`;

const ORDINARY_TYPESCRIPT = `
class D<partial extends object> extends partial implements I {
  partial?: string;
  is(partial): partial is string { return partial as never satisfies partial; }
}
interface I { partial: boolean; partial(): void }`;

const ORDINARY_JSX = `
class E { render() { return <p partial hidden>a partial class of partial things</p>; } }`;

let injected;
let plain;

function registryOf(extensions) {
  const grammars = extensions.flatMap((folder) =>
    require(path.join(folder, "package.json")).contributes.grammars.map((grammar) => ({ ...grammar, folder })),
  );
  return new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    async loadGrammar(scope) {
      const grammar = grammars.find(({ scopeName }) => scopeName === scope);
      return grammar && require(path.join(grammar.folder, grammar.path));
    },
    // As in VS Code, what is injected into `source.js` is injected into `source.js.jsx` too.
    getInjections: (scope) =>
      grammars
        .filter(({ injectTo = [] }) => injectTo.some((target) => `${scope}.`.startsWith(`${target}.`)))
        .map(({ scopeName }) => scopeName),
  });
}

before(async () => {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const builtIn = ["typescript-basics", "javascript"].map((name) => path.join(VSCODE, "extensions", name));
  plain = registryOf(builtIn);
  injected = registryOf([...builtIn, EXTENSION]);
});

/** Lists each token with its innermost scope, which decides its colour, less the language's suffix. */
async function tokensOf(registry, scope, text) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line, index) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const word = line.slice(startIndex, endIndex).trim();
      return word ? `${index}: ${word} ${scopes.at(-1).replace(/\.[jt]sx?(?:\.jsx)?$/, "")}` : [];
    });
  });
}

async function assertColouring(scope, sample, plainScope = scope) {
  const tokens = await tokensOf(injected, scope, sample.replaceAll("§", "partial"));
  const keywords = sample
    .split("\n")
    .flatMap((line, index) => Array.from(line.matchAll(/§/g), () => `${index}: partial storage.modifier.partial`));
  const isKeyword = (token) => token.endsWith(" storage.modifier.partial");
  assert.deepEqual(tokens.filter(isKeyword), keywords);
  assert.deepEqual(
    tokens.filter((token) => !isKeyword(token)),
    await tokensOf(plain, plainScope, sample.replaceAll("§ ", "")),
  );
}

for (const [language, scope] of Object.entries(SCOPES)) {
  const isTypeScript = language.startsWith("ts");

  test(`in .${language}, the keyword is coloured, and the rest as if it were not there`, () =>
    assertColouring(scope, IN_ALL + (isTypeScript ? IN_TYPESCRIPT : "")));

  test(`in .${language}, the ordinary name is left as it is`, () =>
    assertColouring(
      scope,
      ORDINARY + (isTypeScript ? ORDINARY_TYPESCRIPT : "") + (language === "ts" ? "" : ORDINARY_JSX),
    ));
}

test("a view is coloured as its source is", async () => {
  for (const scope of [SCOPES.ts, SCOPES.tsx]) await assertColouring(`${scope}.partial-classes-view`, IN_ALL, scope);
});
