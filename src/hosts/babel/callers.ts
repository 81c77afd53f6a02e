// What is known about the tool that calls Babel.
import type { ImportExtension } from "../../project/options";

/** These load the sources themselves, each under its real path. */
const SOURCE_LOADERS =
  /babel-loader|babel-jest|@babel\/register|@babel\/node|rollup|rolldown|vite|metro|parcel|next-babel/;

export function loadsSources(caller: string | undefined): boolean {
  return SOURCE_LOADERS.test(caller ?? "");
}

export function extensionFor(caller: string | undefined): ImportExtension {
  return loadsSources(caller) ? "source" : "compiled";
}
