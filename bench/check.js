// `partial-classes check` against `tsc --noEmit`.
const { compareWithTsc } = require("./support/against-tsc");

compareWithTsc({ command: "check", tscArgs: ["--noEmit"], bars: { bar: 1.25 } });
