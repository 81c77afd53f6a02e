const { execFileSync, execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

test("`npm start` prints the merged class and runs it", () => {
  const printed = execFileSync(process.execPath, [path.join(PACKAGE_ROOT, "examples/entity/build.js")], {
    encoding: "utf8",
  });
  expect(printed.match(/\bclass Customer\b/g)).toHaveLength(1);
  expect(printed).not.toContain("onNameChang");
  expect(printed.split("--- node dist/main.js ---\n")[1].split("\n")).toEqual([
    "Corner Bakery <orders@example.com>, verified",
    "Corner Bakery <billing@example.com>, not verified",
    'RangeError: "billing" is not an email address',
    "",
  ]);
});

test("hand-written members survive regenerating with protoc-gen-es", () => {
  const workspace = createWorkspace();
  const isOwn = (file) => !/^(?:node_modules|dist|generated)$/.test(path.basename(file));
  fs.cpSync(path.join(PACKAGE_ROOT, "examples/protobuf"), workspace.root, { recursive: true, filter: isOwn });
  const { generate, build } = JSON.parse(workspace.read("package.json")).scripts;
  const env = {
    ...process.env,
    PATH: path.join(PACKAGE_ROOT, "node_modules/.bin") + path.delimiter + process.env.PATH,
  };
  const start = () =>
    execSync(`${generate} && ${build} --quiet && node dist/main.js`, { cwd: workspace.root, env, encoding: "utf8" });

  expect(start()).toBe("4.50 EUR each, 13.50 EUR in all\n0.99 USD\nlines\n");
  workspace.write({
    "proto/shop.proto": workspace.read("proto/shop.proto").replace("lines = 1;", "$&\n  string note = 2;"),
  });
  expect(start()).toBe("4.50 EUR each, 13.50 EUR in all\n0.99 USD\nlines, note\n");
  expect(workspace.read("src/generated/shop_pb.ts")).not.toMatch(/\bpartial\b|total/);
});
