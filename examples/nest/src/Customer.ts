import { Column } from "typeorm";

export enum Tier {
  New = "new",
  Regular = "regular",
}

export partial class Customer {
  // TypeORM gets the column's type from the decorator metadata, in which a string enum is `String`.
  @Column() tier: Tier = Tier.New;

  describe(): string {
    return `${this.name} <${this.email}>, ${this.tier}`;
  }
}
