// What is done with each library. A function is run from its text, in a process of its own, and returns plain data.

function chevrotain({ createToken, EmbeddedActionsParser, Lexer }) {
  const Space = createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED });
  const Digits = createToken({ name: "Digits", pattern: /\d+/ });
  const Plus = createToken({ name: "Plus", pattern: /\+/ });
  const tokens = [Space, Digits, Plus];
  class Adder extends EmbeddedActionsParser {
    constructor() {
      super(tokens, { recoveryEnabled: true });
      this.RULE("sum", () => {
        let total = 0;
        this.AT_LEAST_ONE_SEP({ SEP: Plus, DEF: () => void (total += Number(this.CONSUME(Digits).image)) });
        return total;
      });
      this.performSelfAnalysis();
    }
  }
  const parser = new Adder();
  return ["1 + 20 + 300", "1 + + 2"].map((text) => {
    parser.input = new Lexer(tokens).tokenize(text).tokens;
    return [parser.sum(), parser.errors.map(({ name }) => name)];
  });
}

function mobx({ autorun, computed, observable, runInAction }) {
  const cart = observable({ prices: [1], names: new Map(), tags: new Set() });
  const total = computed(() => cart.prices.reduce((sum, price) => sum + price, cart.names.size + cart.tags.size));
  const seen = [];
  const stop = autorun(() => seen.push(total.get()));
  runInAction(() => cart.prices.push(10));
  runInAction(() => cart.names.set("a", 1) && cart.tags.add("b"));
  stop();
  runInAction(() => cart.prices.pop());
  return seen;
}

function ajv({ default: Ajv }) {
  const schema = { type: "object", required: ["id"], properties: { id: { type: "integer", minimum: 1 } } };
  const validate = new Ajv().compile(schema);
  return [{ id: 1 }, { id: 0 }, {}].map((value) => validate(value) || validate.errors[0].keyword);
}

module.exports = { ajv, chevrotain, mobx };
