// The messages of the adapter for Metro.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

export const otherPlatformPart = (at: Place, suffix: string, platform: string): Diagnostic =>
  diagnostic(
    "other-platform-part",
    [at],
    `This part is named \`.${suffix}\`, and would be merged into the bundle for ${platform}.`,
    `Put what differs in a plain module, and import that from one part. Or, in a Babel config that asks its caller for the \`platform\`, give the plugin \`exclude: "**/*.${suffix}.*"\` for this one.`,
  );
