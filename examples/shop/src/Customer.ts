export partial class Customer {
  domain = "";

  partial onEmailChanging(value: string): void {
    if (!value.includes("@")) throw new RangeError(`"${value}" is not an email address`);
  }

  partial onEmailChanged(): void {
    this.domain = this.#email.slice(this.#email.indexOf("@") + 1);
  }

  /** @replace */
  toString(): string {
    return `${this.#name} of ${this.domain} (${original()})`;
  }
}
