// One project and one series of edits, which every host has to follow.
const part = (type, members) => `export partial class ${type} { ${members} }\n`;

/** `pets` is the folder of the group that is edited. */
function scenario(pets) {
  const at = (name) => `${pets}/${name}`;
  const generate = [{ template: "templates/pet.vm", model: "model/*.json", output: at("${name}.generated.js") }];
  const manifest = (options) => ({ type: "module", partialClasses: { generate, ...options } });
  const files = {
    "package.json": manifest(),
    "model/pet.json": { name: "Pet", field: "m" },
    "templates/pet.vm": "partial class $name { $field = 1; }",
    [at("Pet.js")]: part("Pet", "a = 1;"),
    [at("Pet.more.js")]: part("Pet", "b = 1;"),
    [at("notes.js")]: "export class Note {}\n",
    "toys/Toy.js": part("Toy", "size = 1;"),
    "toys/Toy.more.js": part("Toy", "red = 1;"),
    "app/main.js": `
      import { Pet } from "../${at("Pet.js")}";
      import { Toy } from "../toys/Toy.js";
      export const toy = new Toy();
      export const pet = Object.entries(new Pet()).map((entry) => entry.join("")).join(" ");`,
  };
  const steps = [
    ["start", {}, "m1 a1 b1"],
    ["edit a part", { [at("Pet.more.js")]: part("Pet", "b = 2;") }, "m1 a1 b2"],
    ["add a part", { [at("Pet.new.js")]: part("Pet", "c = 1;") }, "m1 a1 b2 c1"],
    ["add a part that becomes the home", { [at("P.js")]: part("Pet", "d = 1;") }, "m1 d1 a1 b2 c1"],
    ["give a sibling a part", { [at("notes.js")]: part("Pet", "e = 1;") }, "m1 d1 a1 b2 c1 e1"],
    ["break a part", { [at("Pet.more.js")]: part("Pet", "b = 2; c = 2;") }, "[duplicate-member]"],
    ["mend it in another", { [at("Pet.new.js")]: part("Pet", "f = 1;") }, "m1 d1 a1 b2 c2 f1 e1"],
    ["edit the model", { "model/pet.json": { name: "Pet", field: "n" } }, "n1 d1 a1 b2 c2 f1 e1"],
    ["edit the template", { "templates/pet.vm": "partial class $name { $field = 2; }" }, "n2 d1 a1 b2 c2 f1 e1"],
    ["delete the home", { [at("P.js")]: null }, "n2 a1 b2 c2 f1 e1"],
    ["delete a part", { [at("Pet.new.js")]: null }, "n2 a1 b2 c2 e1"],
    ["exclude a part", { "package.json": manifest({ exclude: "**/notes.js" }) }, "n2 a1 b2 c2"],
  ];
  return { files, steps: steps.map(([name, edits, expected]) => ({ name, edits, expected })) };
}

module.exports = { scenario };
