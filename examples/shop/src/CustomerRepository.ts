import type { Customer } from "./Customer.js";

export partial class CustomerRepository {
  partial onInserting(customer: Customer): boolean {
    return this.#database.exec("SELECT 1 FROM Customer WHERE email = ?", [customer.email]).length === 0;
  }

  partial stamp(customer: Customer): void {
    customer.createdAt = new Date().toISOString();
  }
}
