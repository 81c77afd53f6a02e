const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");

module.exports = defineConfig(
  // Fixtures are exact inputs, some of them broken on purpose.
  {
    ignores: [
      "**/dist/",
      "**/coverage/",
      "**/.work/",
      "fixtures/",
      "examples/protobuf/src/generated/",
      "examples/angular/{src/api,merged,.angular}/",
    ],
  },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["__tests__/**"], languageOptions: { globals: globals.jest } },
  { files: ["examples/**/*.ts"], extends: [typescript.configs.recommended] },
  { files: ["examples/**/*.{js,ts}"], extends: [require("./dist/lint/eslint")] },
  {
    files: ["src/**/*.{ts,mts}", "vscode/**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Dependencies that few builds need are loaded where they are first used.
      "@typescript-eslint/no-require-imports": "off",
    },
  },
);
