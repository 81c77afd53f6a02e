// Stands for a generator's output. Nobody edits it.
export partial class Ticket {
  #status = "open";

  partial onStatusChanging(next);
  partial onStatusChanged();

  get status() {
    return this.#status;
  }

  set status(next) {
    this.onStatusChanging(next);
    this.#status = next;
    this.onStatusChanged();
  }
}
