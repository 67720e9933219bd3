/** What a benchmark suite is, and what it reports. */

export interface Target {
  what: string;
  measured: string;
  met: boolean;
}

export interface Table {
  caption?: string;
  columns: string[];
  rows: (string | number)[][];
}

export interface Report {
  targets: Target[];
  tables: Table[];
}

/** The default export of each file in `bench/suites`. */
export interface Suite {
  title: string;
  /** How it measures, and on whose data: a short paragraph of Markdown. */
  method: string;
  run(): Promise<Report>;
}

/** Thrown when data or a peer is absent. The suite's earlier figures stay in place. */
export class Unavailable extends Error {}
