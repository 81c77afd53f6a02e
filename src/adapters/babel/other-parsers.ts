// Babel fails if two plugins both give it a tree, and React Native's preset brings one that parses with Hermes.
// A part's tree has to come from this plugin: on its own, it may use a private name that another part declares.
import type { TransformOptions } from "@babel/core";
import { keywordNotParsed } from "../../diagnostics/catalogue";
import { place } from "../../diagnostics/diagnostic";
import { PartialClassesError } from "../../diagnostics/print";
import type { Input } from "./input";
import { passesOf, PLUGIN_NAME, type ParserOverride } from "./listed";

/** Reads the file if it may hold a part. It is asked by whichever plugin comes first. */
export type ReadPart = (...call: Parameters<ParserOverride>) => Input | undefined;

/**
 * Keeps parts from the parsers of other plugins. Babel shares plugins between compilations, but makes their lists anew
 * for each, so it is the lists that change.
 */
export function takePartsFromOtherParsers(resolved: TransformOptions, readPart: ReadPart): void {
  for (const plugins of passesOf(resolved)) {
    for (const [index, plugin] of plugins.entries()) {
      if (!plugin.parserOverride || plugin.key === PLUGIN_NAME) continue;
      const parserOverride = withoutTreesOfParts(plugin.parserOverride, plugin.key, readPart);
      plugins[index] = Object.assign(Object.create(Object.getPrototypeOf(plugin)), plugin, { parserOverride });
    }
  }
}

/**
 * Wraps another plugin's parser. A part in standard syntax is kept from it. With the keyword, it is an error if that
 * parser objects.
 */
function withoutTreesOfParts(parse: ParserOverride, pluginName: string, readPart: ReadPart): ParserOverride {
  return (...call) => {
    const input = readPart(...call);
    if (!input) return parse(...call);
    const [keyword] = Array.from(input.parse().markers.values()).flatMap((marker) => marker.keyword ?? []);
    if (!keyword) return undefined;
    try {
      parse(...call);
    } catch {
      const diagnostic = keywordNotParsed(place(input, keyword), pluginName);
      throw new PartialClassesError([diagnostic], input.merger.project.files.settings);
    }
    return undefined;
  };
}
