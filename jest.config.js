/** The tests that start bundlers, linters, watchers and editors' servers, or compile whole libraries. */
const SLOW = String.raw`__tests__/(?:adapters|commands|editor|examples|eslint|real-code|check/(?:rxjs|watch)|merger/documented-adapter)`;

const shared = { roots: ["<rootDir>/__tests__"], transform: {} };

module.exports = {
  projects: [
    {
      ...shared,
      displayName: "core",
      testRegex: String.raw`\.test\.js$`,
      testPathIgnorePatterns: ["/node_modules/", SLOW],
    },
    { ...shared, displayName: "hosts", testRegex: String.raw`${SLOW}.*\.test\.js$` },
  ],
  // Jest would leave one core idle, which on two cores doubles the time.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  testSequencer: require.resolve("./__tests__/support/sequencer"),
  testTimeout: 120_000,
};
