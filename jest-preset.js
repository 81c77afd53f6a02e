exports.transform = { "\\.[cm]?[jt]sx?$": require.resolve("./dist/hosts/jest/index.js") };
exports.dependencyExtractor = require.resolve("./dist/hosts/jest/dependency-extractor.js");
exports.resolver = require.resolve("./dist/hosts/jest/resolver.js");
