// A throwaway project outside the checkout, in which this package and its dev dependencies resolve by name.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const PACKAGE_ROOT = path.resolve(__dirname, "../..");

let parent;

/** Workspaces share one parent, whose node_modules links to the checkout's. */
function sharedParent() {
  if (parent) return parent;
  parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-")));
  const modules = path.join(parent, "node_modules");
  fs.mkdirSync(modules);
  for (const name of fs.readdirSync(path.join(PACKAGE_ROOT, "node_modules"))) {
    if (!name.startsWith(".")) fs.symlinkSync(path.join(PACKAGE_ROOT, "node_modules", name), path.join(modules, name));
  }
  fs.symlinkSync(PACKAGE_ROOT, path.join(modules, "babel-plugin-partial-classes"));
  return parent;
}

function removeWorkspaces() {
  if (parent) fs.rmSync(parent, { recursive: true, force: true });
  parent = undefined;
}

/**
 * `files` maps a relative path to its content: text, bytes, or an object to write as JSON.
 * A test of a heavy tool passes a `folder` below which that tool resolves.
 */
function createWorkspace(files = {}, folder = sharedParent()) {
  const root = fs.mkdtempSync(path.join(folder, "project-"));
  const workspace = {
    root,
    path: (name) => path.join(root, name),
    read: (name) => fs.readFileSync(workspace.path(name), "utf8"),
    remove: (name) => fs.rmSync(workspace.path(name), { recursive: true }),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        const isRaw = typeof content === "string" || ArrayBuffer.isView(content);
        fs.mkdirSync(path.dirname(workspace.path(name)), { recursive: true });
        fs.writeFileSync(workspace.path(name), isRaw ? content : JSON.stringify(content, null, 2));
      }
    },
  };
  workspace.write({ "package.json": { name: "workspace" }, ...files });
  return workspace;
}

if (typeof afterAll === "function") afterAll(removeWorkspaces);
else process.once("exit", removeWorkspaces);

module.exports = { PACKAGE_ROOT, createWorkspace };
