exports.transform = { "\\.[cm]?[jt]sx?$": require.resolve("./dist/adapters/jest/index.js") };
exports.dependencyExtractor = require.resolve("./dist/adapters/jest/dependency-extractor.js");
exports.resolver = require.resolve("./dist/adapters/jest/resolver.js");
