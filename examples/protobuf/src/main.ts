import { Money, Order } from "./generated/shop_pb.js";

const sent = new Order({ lines: [{ product: "Tea", quantity: 3, price: Money.fromJsonString("4.50 EUR") }] });

// The generated decoder builds the extended classes, nested messages too.
const received = Order.fromBinary(sent.toBinary());
console.log(`${received.lines[0].price} each, ${received.total} in all`);
console.log(`${Money.fromJsonString('{ "currency": "USD", "cents": 99 }')}`);
console.log(
  Order.fields
    .list()
    .map((field) => field.name)
    .join(", "),
);
