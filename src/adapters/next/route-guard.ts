// A loader for route files in Next's webpack. Next reads a route's settings from the saved text, and drops them without
// a word if its parser fails on the keyword. Turbopack reports that as a syntax error.
import type { LoaderContext } from "webpack";
import { standaloneMerger } from "../../merger/pool";
import { withoutStack } from "../webpack/messages";

const SETTING = /\bexport\s+const\s+(config|runtime|maxDuration|preferredRegion)\b/;

function guardRoute(this: LoaderContext<unknown>, code: string): string {
  const setting = SETTING.exec(code)?.[1];
  if (!setting || !hasKeyword(this.resourcePath, code)) return code;
  const problem = `Next.js cannot read \`${setting}\` from a route file that has the keyword \`partial\`.`;
  throw withoutStack(new Error(`${problem}\n  Fix: Write \`/** @partial */\` here, or move the part to another file.`));
}

function hasKeyword(file: string, code: string): boolean {
  if (!code.includes("partial")) return false;
  const own = standaloneMerger()
    .dependenciesOf(file, code)
    .group?.files.find(({ path }) => path === file);
  return own?.parts.some((part) => [part, ...part.members].some(({ keyword }) => keyword)) ?? false;
}

export = guardRoute;
