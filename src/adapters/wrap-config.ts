// Next.js and Metro take their config as an object, a promise of one, or a function that returns either.

/** Applies `wrap` to the object. The result has the form of `config`, so that other wrappers can take it in turn. */
export function wrapConfig<Config extends object>(config: object, wrap: (config: Config) => Config): object {
  if (typeof config === "function") return (...args: unknown[]) => wrapConfig(config(...args) as object, wrap);
  if (isThenable(config)) return Promise.resolve(config).then((resolved) => wrapConfig(resolved, wrap));
  return wrap(config as Config);
}

function isThenable(config: unknown): config is PromiseLike<object> {
  if (typeof config !== "object" || config === null || Array.isArray(config))
    throw new TypeError(
      "withPartialClasses takes a config: an object, a promise of one, or a function that returns one.",
    );
  return "then" in config && typeof config.then === "function";
}
