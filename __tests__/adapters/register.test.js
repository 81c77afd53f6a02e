// toolchains/runtimes tests `/register` as an installed package. Here it is a link to the checkout.
const { createWorkspace } = require("../support/workspace");
const { runNode } = require("./support/processes");

test("a linked package merges the project's parts, and leaves its own code alone", () => {
  const { root } = createWorkspace({
    "Pet.js": "partial class Pet { a = 1; }\nexports.Pet = Pet;",
    "Pet.more.js": "partial class Pet { b = 2; }\nconsole.log(new Pet());",
  });
  const { stdout, stderr } = runNode(root, ["--require", "babel-plugin-partial-classes/register", "Pet.more.js"]);
  expect({ stdout, stderr }).toEqual({ stdout: "Pet { a: 1, b: 2 }\n", stderr: "" });
});
