// The preset's `resolver`. It leaves every real import to Jest's own.
import { NEXT_PART, nextPartOf } from "./related";

interface ResolverOptions {
  rootDir?: string;
  defaultResolver(request: string, options: ResolverOptions): string;
}

function resolve(request: string, options: ResolverOptions): string {
  if (!request.startsWith(NEXT_PART)) return options.defaultResolver(request, options);
  const file = request.slice(NEXT_PART.length);
  return nextPartOf(file, options.rootDir ?? process.cwd()) ?? file;
}

export = resolve;
