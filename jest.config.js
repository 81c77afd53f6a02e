module.exports = {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.js"],
  transform: {},
  // Jest would leave one core idle, which on two cores doubles the time.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  testTimeout: 120_000,
};
