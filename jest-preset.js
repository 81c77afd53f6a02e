module.exports = {
  transform: { "\\.[cm]?[jt]sx?$": require.resolve("./dist/hosts/jest/index.js") },
  dependencyExtractor: require.resolve("./dist/hosts/jest/dependency-extractor.js"),
  resolver: require.resolve("./dist/hosts/jest/resolver.js"),
};
