// tsserver ignores "exports", and looks for this file.
module.exports = require("./dist/typescript/tsserver");
