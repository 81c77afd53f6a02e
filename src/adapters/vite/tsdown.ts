import { cannotWriteDeclarations } from "../foreign-declarations";

/** Stops a tsdown that is asked for declarations, as it is by default in a package that has `types`. */
export const tsdownPlugin = {
  name: "partial-classes:tsdown",
  tsdownConfigResolved({ dts }: { dts?: unknown }): void {
    if (dts) throw cannotWriteDeclarations("tsdown", "Set `dts: false`");
  },
};
