/** One kind's entry in the scaling suite. Each file in `bench/scaling` exports a list of them as its default. */
export interface ScalingCase {
  kind: string;
  /** The instance at its usual size (1), or with ten times the data (10). Seeded. */
  instance(factor: 1 | 10): {
    /** The size in words, for the table. */
    size: string;
    problem: object;
    /** How far a solution (in typed arrays) is from ideal, lower being better: `auto` is compared with methods as good. */
    error?(solution: never): number;
  };
  /** How much more time the mathematics needs for the larger instance. */
  expectedGrowth: number;
  /** The named methods that could be fastest on the usual instance. */
  rivals: string[];
}
