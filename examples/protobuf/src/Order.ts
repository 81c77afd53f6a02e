import { Money } from "./Money.js";

export partial class Order {
  get total(): Money {
    const cents = this.lines.reduce((sum, line) => sum + line.quantity * (line.price?.cents ?? 0), 0);
    return new Money({ currency: this.lines[0]?.price?.currency, cents });
  }
}
