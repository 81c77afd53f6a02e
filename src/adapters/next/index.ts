// For next.config.js. It runs the loader in Turbopack and in webpack, and `check` in place of Next's type check.
import path from "node:path";
import type { Configuration } from "webpack";
import { relativePath } from "../../diagnostics/paths";
import { requireInstalledVersion } from "../../diagnostics/versions";
import { announceNextAdapter } from "../babel/next-adapter";
import { wrapConfig } from "../wrap-config";
import { checkTypes } from "./type-check";
import { ignoreRepeats } from "./warnings";

/** As much of Next's config as is used here. */
interface NextConfig {
  compiler?: { runAfterProductionCompile?(build: { projectDir: string }): Promise<void> };
  transpilePackages?: string[];
  turbopack?: { rules?: Record<string, unknown> };
  typescript?: { ignoreBuildErrors?: boolean; tsconfigPath?: string };
  webpack?:
    ((config: Configuration, context: { config: NextConfig; dev: boolean; dir: string }) => Configuration) | null;
}

const LOADER = require.resolve("../loader");
const ROUTE_GUARD = require.resolve("./route-guard");
const ROUTE_FILE = /^(?:src\/)?(?:pages\/|app\/(?:.*\/)?(?:page|layout|route)\.|(?:proxy|middleware)\.)/;
const EXTENSIONS = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"];

/** Takes a Next.js config as an object, a promise or a function, and returns it in the same form. */
function withPartialClasses<Config extends object>(config: Config = {} as Config): Config {
  requireInstalledVersion("next");
  announceNextAdapter();
  return wrapConfig<NextConfig>(config, (own) => ({
    ...own,
    ...forTurbopack(own),
    ...forWebpack(own),
    ...forTypeScript(own),
  })) as Config;
}

/** Adds the loader as Turbopack's first rule, since it has to see each file as it is saved. */
function forTurbopack({ turbopack }: NextConfig): NextConfig {
  const glob = `*.{${EXTENSIONS.join()}}`;
  const { [glob]: ofSameGlob = [], ...others } = turbopack?.rules ?? {};
  const rule = { condition: { not: "foreign" }, loaders: [LOADER] };
  return { turbopack: { ...turbopack, rules: { [glob]: [rule, ofSameGlob].flat(), ...others } } };
}

/** Adds the loaders to webpack, which runs the last `pre` loader first. */
function forWebpack({ webpack }: NextConfig): NextConfig {
  const isRepeat = ignoreRepeats();
  return {
    webpack(given, context) {
      const config = webpack ? webpack(given, context) : given;
      // Next has a message of its own for a function that returns nothing.
      if (!config) return config;
      const test = new RegExp(`\\.(?:${EXTENSIONS.join("|")})$`);
      const isRoute = (file: string): boolean => ROUTE_FILE.test(relativePath(context.dir, file));
      config.module?.rules?.push(
        { test, exclude: (file) => isForeign(file, context.config), enforce: "pre", loader: LOADER },
        { test, include: isRoute, enforce: "pre", loader: ROUTE_GUARD },
      );
      if (!context.dev) config.ignoreWarnings = [...(config.ignoreWarnings ?? []), isRepeat];
      return config;
    },
  };
}

/** Whether the file is in an installed package that Next does not compile as the project's own. */
function isForeign(file: string, { transpilePackages = [] }: NextConfig): boolean {
  const [, ...inPackages] = file.split(`${path.sep}node_modules${path.sep}`);
  const inPackage = inPackages.at(-1);
  return inPackage !== undefined && !transpilePackages.some((name) => inPackage.startsWith(path.join(name, path.sep)));
}

/** Puts `check` in place of Next's own, which reads the parts unmerged and would fail on each. */
function forTypeScript({ compiler, typescript }: NextConfig): NextConfig {
  if (typescript?.ignoreBuildErrors) return {};
  return {
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        await checkTypes(build.projectDir, typescript?.tsconfigPath);
        await compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}

export = withPartialClasses;
