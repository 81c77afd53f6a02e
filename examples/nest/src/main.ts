import "reflect-metadata";
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { DataSource } from "typeorm";
import { Customer } from "./Customer.js";
import { CustomerService } from "./CustomerService.js";

const openDatabase = () => new DataSource({ type: "sqljs", entities: [Customer], synchronize: true }).initialize();

@Module({ providers: [{ provide: DataSource, useFactory: openDatabase }, CustomerService] })
class AppModule {}

const app = await NestFactory.createApplicationContext(AppModule, { logger: ["error"] });
const customers = app.get(CustomerService);
await customers.add({ name: "Corner Bakery", email: "orders@example.com", orders: 12 });
await customers.add({ name: "Night Market", email: "stall@example.com", orders: 1 });
for (const customer of await customers.regulars()) console.log(customer.describe());

const [{ sql }] = await app.get(DataSource).query("SELECT sql FROM sqlite_master WHERE name = 'customer'");
console.log(sql);
await app.close();
