const { copyExample } = require("./copy-example");

const PRINTED = [
  "Harbours, by A. Poet",
  "also: Tides, by an unknown author",
  "refused: There is nothing at /books/7.",
  "refused: Only a librarian adds books.",
  "added as 2",
  "found: Orbits",
  "getBook 200, getBook 404, addBook 401, addBook 201, listBooks 200",
];

const NEW_OPERATION = `  /shelves/{id}:
    get:
      operationId: get-shelf
      parameters: [{ $ref: "#/components/parameters/Id" }]
      responses:
        200: { description: It., content: { application/json: { schema: { $ref: "#/components/schemas/Shelf" } } } }
`;
const NEW_SCHEMA = `    Shelf: { type: object, properties: { next-shelf: { $ref: "#/components/schemas/Shelf" } } }\n`;

const USE_OF_THE_CHANGES = `
const pages: number | undefined = book.pages;
console.log(pages, Genre.Drama);
await client.getShelf(3).catch(showRefusal);
// @ts-expect-error The genre is typed.
export const wrong = () => client.listBooks("cooking");
`;

test("the client calls its server through the hooks, and follows the document while the hand-written code stays", () => {
  const example = copyExample("openapi");
  expect(example.run("start").trim().split("\n")).toEqual(PRINTED);

  const changed = example
    .read("api.yaml")
    .replace("        title: { type: string }\n", "$&        pages: { type: integer }\n")
    .replace("[poetry,", "[drama, poetry,")
    .replace("components:\n", (line) => NEW_OPERATION + line);
  example.write({ "api.yaml": changed + NEW_SCHEMA, "src/main.ts": example.read("src/main.ts") + USE_OF_THE_CHANGES });
  const handWritten = example.sources();

  expect(example.run("start").trim().split("\n")).toEqual([
    ...PRINTED,
    "96 drama",
    "refused: There is nothing at /shelves/3.",
  ]);
  expect(example.sources()).toEqual({ ...handWritten, "schemas/Shelf.ts": "export partial class Shelf {}\n" });
  expect(example.run("check")).not.toMatch(/error|warning/);
});
