import type { Product } from "./Product.js";

export partial class ProductRepository {
  partial stamp(product: Product): void {
    product.createdAt ||= new Date().toISOString();
  }
}
