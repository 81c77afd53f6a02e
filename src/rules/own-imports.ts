// A file may import the name that it extends, as editors like to do, and has to in order to pick among several.
import type { Definitions } from "../link/definitions";
import { originOf } from "../link/identity";
import { isRelative } from "../model/anchors";
import type { Binding, FileSummary } from "../model/summary";
import { stemOf } from "../project/specifiers";

/** Whether a name that is both imported and declared is one thing. `declarers` are the files that declare that. */
export function importsOwnDefinition(binding: Binding, declarers: FileSummary[], definitions: Definitions): boolean {
  const { request, name } = binding.imported!;
  const { id } = definitions.of(binding)!;
  if (definitions.importedBy(binding)?.id === id || originOf(definitions, request, name) === id) return true;
  // Only the bundler knows where an alias of its own leads, so the file's name has to do.
  const namesADeclarer = declarers.some(
    (file) => file !== request.statement.file && stemOf(file.path) === stemOf(request.specifier),
  );
  return (
    namesADeclarer &&
    (!isRelative(request.specifier) || (request.kind === "require" && definitions.targetOf(request) !== undefined))
  );
}
