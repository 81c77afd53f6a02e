// What `init` prints.
import { structuredPatch } from "diff";
import { installCommand } from "./packages";
import { plainText, type PendingFile } from "./pending-files";
import type { Harm, Setup, Verdict } from "./setup";

const HARMS: Record<Harm, string> = {
  fails: "would fail on parts, or leave them unmerged",
  stale: "could keep old output after a part changes",
  skips: "would skip parts in the comment spelling without a word, and fail on the keyword",
};

export function printDiff({ name, before, after }: PendingFile): string {
  const linesOf = (text = ""): string => plainText(text).replaceAll("\r\n", "\n");
  const { hunks } = structuredPatch(name, name, linesOf(before), linesOf(after), "", "", { context: 2 });
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- ${before === undefined ? "/dev/null" : name}`, `+++ ${name}`, ...body].join("\n");
}

/** Returns a paragraph for each thing that is left to the user. */
export function printRemainder(setup: Setup): string[] {
  const ofEdits = setup.verdicts.flatMap(({ state, note }) => (state === "edited" && note ? [note] : []));
  const notes = [...new Set([...ofEdits, ...setup.notes])].map((note) => `Note: ${note}`);
  const manual = setup.verdicts.filter(({ state }) => state === "manual").map(printManual);
  return [...notes, ...manual, ...printInstall(setup)];
}

/** Returns a paragraph for each thing that stands between the project and working parts. */
export function printFaults(setup: Setup): string[] {
  const faults = setup.verdicts.filter(({ state, harm }) => state !== "ready" && harm);
  const print = (verdict: Verdict): string =>
    verdict.state === "manual" ? printManual(verdict) : `${printHarm(verdict)}\n  Fix: Run \`partial-classes init\`.`;
  return [...faults.map(print), ...printInstall(setup)];
}

/** Names the tools that need nothing more. */
export function printReady({ verdicts }: Setup): string[] {
  const isReady = (tool: string): boolean =>
    verdicts.every((verdict) => verdict.tool !== tool || verdict.state === "ready");
  const tools = [...new Set(verdicts.map(({ tool }) => tool))].filter(isReady);
  return tools.length > 0 ? [`Ready for parts: ${tools.join(", ")}.`] : [];
}

function printManual(verdict: Verdict): string {
  const lead = verdict.obstacle ? `It was left alone, because ${verdict.obstacle}. By hand:` : "By hand:";
  return `${printHarm(verdict)}\n  ${lead}\n${verdict.advice.replace(/^/gm, "    ")}`;
}

function printHarm({ tool, place, harm }: Verdict): string {
  return `${tool}${place ? `, in ${place},` : ""} ${harm ? HARMS[harm] : "is not set up"}.`;
}

function printInstall(setup: Setup): string[] {
  if (setup.installs.size === 0) return [];
  return [
    `Install what is missing:\n  ${installCommand(setup.root, setup.packageJson)} ${[...setup.installs].join(" ")}`,
  ];
}
