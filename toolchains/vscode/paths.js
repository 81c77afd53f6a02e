const path = require("node:path");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");

const CODE_SERVER = path.join(__dirname, "node_modules/code-server");
const EXTENSION = path.join(PACKAGE_ROOT, "vscode");

module.exports = {
  CODE_SERVER,
  EXTENSION,
  VSCODE: path.join(CODE_SERVER, "lib/vscode"),
  VSIX: path.join(EXTENSION, "partial-classes.vsix"),
};
