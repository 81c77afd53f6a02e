const fc = require("fast-check");
const initSqlJs = require("sql.js");
const { js, sql } = require("../../dist/generate/escaping");
const { tagsIn } = require("../../dist/syntax/tags");

const pieces = [
  "*/",
  "*",
  "/",
  "\n",
  "\r",
  "\u2028",
  '"',
  "'",
  "`",
  "\\",
  "${",
  " ",
  "@replace",
  "class",
  "1",
  "é",
  "😀",
  "a",
];
const hostileText = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(""));

test("any text stays text in code", () => {
  fc.assert(
    fc.property(hostileText, (text) => {
      const comment = js.comment(text);
      const code = `"use strict"; // ${comment}
        /*${comment}*/ /**${comment}*/
        const ${js.identifier(text)} = { ${js.camel(text)}: class ${js.pascal(text)} {} };
        return ${js.string(text)};`;
      expect(new Function(code)()).toBe(text);
      expect(tagsIn(`* ${comment} `)).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("any text stays text in SQL", async () => {
  const database = new (await initSqlJs()).Database();
  const text = fc
    .array(fc.constantFrom(...pieces, ";", "--"), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(text, (value) => {
      const [result, ...more] = database.exec(`SELECT ${sql.string(value)} AS ${sql.identifier(value)}`);
      expect([result.columns, result.values, more]).toEqual([[value], [[value]], []]);
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(() => sql.string("a\0b")).toThrow("NUL");
  expect(() => sql.identifier("")).toThrow("empty");
});

test.each([
  ["order_line", "OrderLine", "orderLine", "order_line"],
  ["first name", "FirstName", "firstName", "first_name"],
  ["ORDER_ID", "OrderId", "orderId", "ORDER_ID"],
  ["userID", "UserID", "userID", "userID"],
  ["XMLFile", "XMLFile", "xmlFile", "XMLFile"],
  ["école-2", "École2", "école2", "école_2"],
  ["2fa", "_2fa", "_2fa", "_2fa"],
  ["default", "Default", "default", "_default"],
])("names from %s", (text, ...expected) => {
  expect([js.pascal(text), js.camel(text), js.identifier(text)]).toEqual(expected);
});
