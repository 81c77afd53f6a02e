module.exports = {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.js"],
  transform: {},
  testTimeout: 120_000,
};
