// For metro.config.js. Metro is handed each file's merged text in place of the saved one. Its cache goes by the text
// that it is handed, so the cache is right with no key of ours.
import { wrapConfig } from "../wrap-config";
import { copiesOfMetro, type Bundler, type Config, type Frame } from "./internals";
import { Session } from "./session";
import { frameInPart, leadMapsToParts } from "./source-maps";

const wrapped = new WeakSet<Bundler>();
const sessions = new WeakMap<Bundler, Session>();

/** Takes a Metro config as an object, a promise or a function, and returns it in the same form. */
function withPartialClasses<Given extends object>(config: Given = {} as Given): Given {
  for (const load of copiesOfMetro()) wrapMetro(load);
  return wrapConfig<Config>(config, (own) => {
    if (own.transformer?.partialClasses) return own;
    const { customizeStack = (stack: Frame[]) => stack } = own.symbolicator ?? {};
    return {
      ...own,
      transformer: { ...own.transformer, partialClasses: true },
      symbolicator: {
        ...own.symbolicator,
        customizeStack: (stack, extraData) => customizeStack(stack.map(frameInPart), extraData),
      },
    };
  }) as Given;
}

/** Wraps Metro's bundler class, since a config is never shown the bundler of `metro build`. */
function wrapMetro(load: NodeJS.Require): void {
  const { prototype } = (load("./Bundler") as { default: { prototype: Bundler } }).default;
  if (wrapped.has(prototype)) return;
  wrapped.add(prototype);
  leadMapsToParts(load);

  const { transformFile, end } = prototype;
  prototype.transformFile = async function (file, options, text) {
    const { _config: config } = await this.getDependencyGraph();
    if (config.transformer?.partialClasses && !sessions.has(this))
      sessions.set(this, new Session(config, this.getWatcher(), load));
    return transformFile.call(this, file, options, text ?? sessions.get(this)?.merge(file, options));
  };
  prototype.end = function () {
    sessions.get(this)?.close();
    return end.call(this);
  };
}

export = withPartialClasses;
