/** The error for a bundler that is asked for declarations. Its compiler reads the parts unmerged, and gives empty ones. */
export function cannotWriteDeclarations(tool: string, howToTurnOff: string): Error {
  const message =
    `${tool} cannot write the declarations of partial classes: they would be empty or incomplete.\n` +
    `  Fix: ${howToTurnOff}, and run \`partial-classes check --declaration --outDir dist\` after the build.`;
  return Object.assign(new Error(message), { stack: message });
}
