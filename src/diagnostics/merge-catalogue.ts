// The messages of the `merge` command.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

export const foreignOutput = (at: Place): Diagnostic =>
  diagnostic(
    "foreign-output",
    [at],
    "An output belongs at this path, but `merge` did not write what is here. It is left as it is.",
    "Move or delete it, or choose another `--outDir`.",
  );

export const editedOutput = (at: Place): Diagnostic =>
  diagnostic(
    "edited-output",
    [at],
    "This file was changed since `merge` wrote it. It is left as it is.",
    "Carry the change over to the sources if you want it, and then delete this file.",
  );

export const partOutsideFolder = (places: Place[], folder: string): Diagnostic =>
  diagnostic(
    "part-outside-folder",
    places,
    `These files are one group, and not all of them are in \`${folder}\`. Whatever imports the others would get them unmerged.`,
    "Merge a folder that holds them all, or move them.",
  );

export const linkIntoOutput = (at: Place): Diagnostic =>
  diagnostic(
    "link-into-output",
    [at],
    "This symbolic link leads to the output, or to a folder that holds it, so `merge` would write into its own input.",
    "Remove the link, or choose another `--outDir`.",
  );

export const invalidRecord = (at: Place): Diagnostic =>
  diagnostic(
    "invalid-manifest",
    [at],
    "The record of what `merge` wrote cannot be read, so no file in its folder is known to be safe to replace.",
    "Delete the folder, after taking out any file of your own.",
  );

export const cannotCopy = (at: Place, cause: string): Diagnostic =>
  diagnostic("unreadable-file", [at], `This cannot be copied: ${cause}.`, "Check its permissions, or move it away.");

export const cannotUpdate = (at: Place, cause: string): Diagnostic =>
  diagnostic(
    "cannot-write",
    [at],
    `The output cannot be updated: ${cause}.`,
    "Check the permissions of its folder and the free space, then merge again.",
  );
