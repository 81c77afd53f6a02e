const money = (cents: number): string => `$${(cents / 100).toFixed(2)}`;

export partial class Cart {
  receipt(): string {
    const lines = this.#lines.map((line) => `${line.quantity} x ${line.product} at ${money(line.cents)}`);
    return [...lines, `Total: ${money(this.cents)}`].join("\n");
  }
}
