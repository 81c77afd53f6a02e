// Not under "typesVersions": tsserver would follow that entry, and try to run the declarations as the plugin.
import plugin = require("./dist/typescript/tsserver");
export = plugin;
