const { copyExample } = require("./copy-example");

const shop = copyExample("shop");
const start = () =>
  shop
    .run("start")
    .replace(/\d{4}-[\d:.T-]+Z/g, "TIME")
    .split("\n", 5);

test("a field added to the model reaches the class and the database, and the hand-written code stays", () => {
  const handWritten = shop.sources();
  const printed = (more) => [
    "inserted: true",
    "inserted again: false",
    'refused: "nowhere" is not an email address',
    `Buyer of example.com (name=Buyer email=buyer@example.com${more}), saved TIME`,
    "title=Lamp price=25, saved TIME",
  ];
  expect(start()).toEqual(printed(""));
  expect(shop.read("dist/Product.js")).not.toMatch(/Changing|Changed/);

  const email = "      - { name: email, type: string }\n";
  shop.write({ "model.yaml": shop.read("model.yaml").replace(email, `$&      - { name: visits, type: number }\n`) });
  expect(start()).toEqual(printed(" visits=0"));
  expect(shop.read("dist/schema.sql")).toContain('"visits" REAL NOT NULL');
  expect(shop.sources()).toEqual(handWritten);
});

test("a new entity gets empty parts, and does not build until its timestamp hook is written", () => {
  shop.write({ "model.yaml": `${shop.read("model.yaml")}  - { name: Order, fields: [] }\n` });
  expect(start).toThrow(/\[hook-not-implemented\].*stamp.*repository.ts.vm from entities\[2\] \(Order\)/);
  expect(shop.read("src/OrderRepository.ts")).toBe("export partial class OrderRepository {}\n");
});
