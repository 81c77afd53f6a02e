import { readFileSync } from "node:fs";
import initSqlJs from "sql.js";
import { Customer } from "./Customer.js";
import { CustomerRepository } from "./CustomerRepository.js";
import { Product } from "./Product.js";
import { ProductRepository } from "./ProductRepository.js";

const { Database } = await initSqlJs();
const database = new Database();
database.run(readFileSync(new URL("schema.sql", import.meta.url), "utf8"));

const customers = new CustomerRepository(database);
const customer = Object.assign(new Customer(), { name: "Buyer", email: "buyer@example.com" });
console.log("inserted:", customers.insert(customer));
console.log("inserted again:", customers.insert(customer));
try {
  customer.email = "nowhere";
} catch (error) {
  console.log("refused:", (error as Error).message);
}

const products = new ProductRepository(database);
products.insert(Object.assign(new Product(), { title: "Lamp", price: 25 }));

for (const entity of [...customers.all(), ...products.all()]) console.log(`${entity}, saved ${entity.createdAt}`);
