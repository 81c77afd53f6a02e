export partial class Customer {
  isVerified = false;

  partial onEmailChanging(value: string): void {
    if (!value.includes("@")) throw new RangeError(`"${value}" is not an email address`);
  }

  partial onEmailChanged(previous: string): void {
    if (previous !== this.#email) this.isVerified = false;
  }

  toString() {
    return `${this.#name} <${this.#email}>, ${this.isVerified ? "verified" : "not verified"}`;
  }
}
