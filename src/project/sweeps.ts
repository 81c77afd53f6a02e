import type { Disk } from "./disk";

/** Up to this many files and folders are looked at for every file that is compiled. */
export const ALWAYS_CHECKED = 64;
/** More of them are swept again once this many times the cost of a sweep has passed. */
export const SWEEP_SPACING = 50;

/**
 * When to look again at a set of files. Looking at all of them for each file compiled would cost the square of
 * their number, so a large set is swept on any sign of change, and at intervals.
 */
export class Sweeps {
  private changesAtLast?: number;
  private roundOfLast?: number;
  private started = 0;
  private next = 0;

  constructor(private readonly disk: Disk) {}

  /** Whether a sweep is due. If so, the caller sweeps and then calls `finish`. */
  isDue(): boolean {
    this.started = performance.now();
    const { changes, round } = this.disk;
    // Within a round, a second look would see what the first saw.
    return changes !== this.changesAtLast || (this.started >= this.next && round !== this.roundOfLast);
  }

  /** Schedules the next sweep. One that had to read every file says little about the cost of the next. */
  finish(size: number, hasReadAll: boolean): void {
    const cost = Math.min(performance.now() - this.started, hasReadAll ? size / 100 : Infinity);
    this.next = size <= ALWAYS_CHECKED ? 0 : performance.now() + cost * SWEEP_SPACING;
    this.changesAtLast = this.disk.changes;
    this.roundOfLast = this.disk.round;
  }
}
