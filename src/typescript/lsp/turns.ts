// An answer is mapped back through the texts that its question was mapped through. So requests run side by side, but no
// text changes while one is under way.

export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private readonly underWay = new Set<Promise<unknown>>();

  /** Runs `step` after the steps of all earlier messages. */
  inOrder<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(step);
    this.last = result.catch(() => {});
    return result;
  }

  /** Counts a request as under way until it is answered. */
  track(answer: Promise<unknown>): void {
    const forget = (): boolean => this.underWay.delete(settled);
    const settled: Promise<unknown> = answer.then(forget, forget);
    this.underWay.add(settled);
  }

  /** Waits until no request is under way. Within a step, none can start meanwhile. */
  async idle(): Promise<void> {
    await Promise.all(this.underWay);
  }
}
