// Stands for a generator's output. Nobody edits it.
export interface Line {
  product: string;
  cents: number;
  quantity: number;
}

export partial class Cart {
  #lines: Line[] = [];

  partial onAdding(line: Line): void;
  partial onAdded(line: Line): void;

  add(line: Line): void {
    this.onAdding(line);
    this.#lines.push(line);
    this.onAdded(line);
  }
}
