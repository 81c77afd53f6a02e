// One flat config entry. It sets no parser and no rule, so it can stand anywhere among the user's own entries.
import type { ESLint, Linter } from "eslint";
import { withoutFalseReports } from "./false-reports";
import { createLanguage } from "./language";
import type { LintedFile } from "./linted-file";

const { name, version } = require("../../../package.json") as { name: string; version: string };

/** ESLint parses a file, runs its rules and passes their reports to the processor with nothing in between. */
let current: { path: string; file: LintedFile } | undefined;

const processor: Linter.Processor = {
  meta: { name: `${name}/parts`, version },
  supportsAutofix: true,
  preprocess(text) {
    current = undefined;
    return [text];
  },
  postprocess: ([reports = []], path) =>
    current?.path === path ? withoutFalseReports(reports, current.file) : reports,
};

const plugin = {
  // The namespace lets rules that ask for the language `js/js` run on this one.
  meta: { name, version, namespace: "js" },
  languages: { js: createLanguage((path, file) => (current = { path, file })) },
} as unknown as ESLint.Plugin;

const config: Linter.Config = {
  name: "partial-classes",
  // With `files`, ESLint would start to lint extensions that the user has no parser for.
  ignores: ["**/*", "!**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx}"],
  plugins: { "partial-classes": plugin },
  language: "partial-classes/js",
  processor,
};

export = config;
