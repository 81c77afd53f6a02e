import type { Line } from "./Cart.generated";

export partial class Cart {
  partial onAdding(line: Line): void {
    if (line.quantity < 1) throw new RangeError(`no quantity for ${line.product}`);
  }

  get cents(): number {
    return this.#lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
  }
}
