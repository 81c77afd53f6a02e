import { Tier, type Customer } from "./Customer.js";

export partial class CustomerService {
  partial onSaving(customer: Customer): void {
    if (!customer.email.includes("@")) throw new RangeError(`"${customer.email}" is not an email address`);
    if (customer.orders >= 10) customer.tier = Tier.Regular;
  }

  regulars(): Promise<Customer[]> {
    return this.rows.findBy({ tier: Tier.Regular });
  }
}
