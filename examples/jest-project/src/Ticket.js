export partial class Ticket {
  partial onStatusChanging(next) {
    if (this.#status === "closed") throw new Error(`A closed ticket cannot become ${next}`);
  }

  close() {
    this.status = "closed";
  }
}
