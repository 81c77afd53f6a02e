// What a generator writes for a `customers` table. It may be overwritten at any time.
export partial class Customer {
  #name = "";
  #email = "";

  partial onNameChanging(value: string): void;
  partial onNameChanged(): void;
  partial onEmailChanging(value: string): void;
  partial onEmailChanged(previous: string): void;

  get name() {
    return this.#name;
  }

  set name(value: string) {
    this.onNameChanging(value);
    this.#name = value;
    this.onNameChanged();
  }

  get email() {
    return this.#email;
  }

  set email(value: string) {
    const previous = this.#email;
    this.onEmailChanging(value);
    this.#email = value;
    this.onEmailChanged(previous);
  }
}
