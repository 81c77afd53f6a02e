// `partial-classes build` against `tsc`, with declarations and source maps, as a library is built.
const { compareWithTsc } = require("./support/against-tsc");

const compilerOptions = { rootDir: "src", outDir: "dist", declaration: true, declarationMap: true, sourceMap: true };
compareWithTsc({ command: "build", compilerOptions, bars: { bar: 1.4, goal: 1.15 } });
