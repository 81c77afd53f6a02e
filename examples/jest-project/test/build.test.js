import { transformFileSync } from "@babel/core";
import { expect, test } from "@jest/globals";

test.each(["Ticket.js", "Ticket.generated.js"])("what %s compiles to", (name) => {
  const options = { babelrc: false, plugins: ["partial-classes"] };
  expect(transformFileSync(require.resolve(`../src/${name}`), options).code).toMatchSnapshot();
});
