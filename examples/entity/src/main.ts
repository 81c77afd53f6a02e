import { Customer } from "./Customer.js";

const customer = new Customer();
customer.name = "Corner Bakery";
customer.email = "orders@example.com";
customer.isVerified = true;
console.log(String(customer));

customer.email = "billing@example.com";
console.log(String(customer));

try {
  customer.email = "billing";
} catch (error) {
  console.log(String(error));
}
