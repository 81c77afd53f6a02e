export partial class Book {
  get citation(): string {
    return `${this.title}, by ${this.author?.name ?? "an unknown author"}`;
  }
}
