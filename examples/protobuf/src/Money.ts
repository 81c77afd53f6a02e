import type { JsonReadOptions } from "@bufbuild/protobuf";

export partial class Money {
  toString() {
    return `${(this.cents / 100).toFixed(2)} ${this.currency}`;
  }

  /**
   * Also reads an amount as people write it, such as "4.50 EUR".
   * @replace
   */
  static fromJsonString(text: string, options?: Partial<JsonReadOptions>): Money {
    const [, amount, currency] = /^([\d.]+) ([A-Z]{3})$/.exec(text) ?? [];
    return amount ? new Money({ currency, cents: Math.round(Number(amount) * 100) }) : original(text, options);
  }
}
