// Metro takes `Clock.ios.ts` to be for iOS alone. A group is the same in every tool, so a name does not keep a part out
// of it, and one platform's members would end up in another's bundle.
import path from "node:path";
import { wholeFile } from "../../diagnostics/diagnostic";
import { PartialClassesError } from "../../diagnostics/print";
import { otherPlatformPart } from "../../diagnostics/metro-catalogue";
import type { Dependencies } from "../../merger/dependencies";
import type { Config } from "./internals";

/** Throws if a file would be merged with one that is named for a platform other than the one being bundled. */
export function assertOnePlatform({ plan }: Dependencies, platform: string | null | undefined, config: Config): void {
  if (!plan || plan.group.files.length < 2) return;
  const errors = plan.group.files.flatMap(({ path: file }) => {
    const suffix = path.extname(path.parse(file).name).slice(1);
    const isForOther =
      suffix === "native" ? platform === "web" : suffix !== platform && config.resolver.platforms.includes(suffix);
    return isForOther ? otherPlatformPart(wholeFile(file), suffix, platform ?? "no platform") : [];
  });
  if (errors.length > 0) throw new PartialClassesError(errors, plan.group.view.files.settings);
}
