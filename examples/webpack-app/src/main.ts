import { Cart } from "./Cart";

const cart = new Cart();
cart.add({ product: "Tea", cents: 450, quantity: 2 });
cart.add({ product: "Cup", cents: 1200, quantity: 1 });
try {
  cart.add({ product: "Spoon", cents: 300, quantity: 0 });
} catch (error) {
  console.log(`Refused: ${(error as Error).message}`);
}
console.log(cart.receipt());
