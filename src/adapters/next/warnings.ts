// Next's webpack compiles a module for the server and again for the browser, and a build prints the warnings of both.

const FROM_OWN_LOADER = /^Module Warning \(from .*\/adapters\/loader\.js\)/;

/** Makes an entry for webpack's `ignoreWarnings`, to be shared by the compilers of one build. */
export function ignoreRepeats(): (warning: Error) => boolean {
  const firsts = new Map<string, Error>();
  return (warning) => {
    if (!FROM_OWN_LOADER.test(warning.message)) return false;
    if (!firsts.has(warning.message)) firsts.set(warning.message, warning);
    return firsts.get(warning.message) !== warning;
  };
}
