const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createGeneratedProject, recipe } = require("./support");

/** Returns a `generate` that runs a protoc plugin on a crate with these fields besides its `label`. */
function withBuf(plugin) {
  return ({ write, run }, fields) => {
    write({
      "proto/depot.proto": `syntax = "proto3";\npackage depot.v1;\nmessage Crate { string label = 1; ${fields} }`,
      "buf.gen.yaml": { version: "v2", clean: true, plugins: [{ local: plugin, out: "src/generated" }] },
    });
    return run("buf", "generate", "proto");
  };
}

test("protoc-gen-ts: a class in a namespace gains a member, and a replacement keeps its overloads", async () => {
  const project = createGeneratedProject({
    generate: withBuf("protoc-gen-ts"),
    files: {
      ...recipe("src/Crate.ts"),
      "src/main.ts": `
import { depot } from "./generated/depot.js";

const bytes: Uint8Array = new depot.v1.Crate({ label: " tea " }).serialize();
const crate = depot.v1.Crate.deserialize(bytes);
console.log(crate.title, JSON.stringify(crate.toObject()));`,
    },
  });
  assert.deepEqual(await project.generateAndRun(""), ['TEA {"label":"tea"}']);
  assert.deepEqual(await project.generateAndRun("int32 weight = 2;"), ['TEA {"label":"tea","weight":0}']);
});

test("ts-proto: a message's constant is replaced, and so is a function that its file does not export", async () => {
  const project = createGeneratedProject({
    generate: withBuf("protoc-gen-ts_proto"),
    files: {
      ...recipe("src/depot.ts"),
      "src/main.ts": `
import { Crate } from "./generated/depot.js";

const crate: Crate = Crate.decode(Crate.encode(Crate.create({ label: " tea " })).finish());
console.log(JSON.stringify(crate), Crate.decode(new Uint8Array()).label);`,
    },
  });
  assert.deepEqual(await project.generateAndRun(""), ['{"label":"tea"} unnamed']);
  assert.deepEqual(await project.generateAndRun("int32 weight = 2;"), ['{"label":"tea","weight":0} unnamed']);
});
