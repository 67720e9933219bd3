import type { HistoryPoint } from './result.js';

const MAX_POINTS = 200;

/** Evenly spaced iterations, the first and the last among them, in bounded memory. */
export class History {
  private kept: HistoryPoint[] = [];
  private stride = 1;
  private seen = 0;
  private last: HistoryPoint | undefined;

  record(point: HistoryPoint): void {
    this.last = point;
    if (this.seen++ % this.stride !== 0) return;
    if (this.kept.push(point) < MAX_POINTS) return;
    this.kept = this.kept.filter((_, k) => k % 2 === 0);
    this.stride *= 2;
  }

  points(): HistoryPoint[] {
    return this.last && this.last !== this.kept.at(-1) ? [...this.kept, this.last] : this.kept;
  }
}
