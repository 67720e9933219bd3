/** Test programs: examples A.2 to A.6 of Tao, Liu and Pan (2024), with misprints mended, and two with constraints. */
import { diagonalMatrix, toRows } from '../../src/linalg/matrix.js';

export interface TestProgram {
  name: string;
  size: number;
  optimum: number;
  /** Of 100 random starts, those that reached the optimum in the paper. */
  publishedHits?: number;
  problem: object;
}

const affine = (c: number[], constant = 0): object => ({ c, constant });
const squares = (weights: number[], c?: number[], constant = 0): object => ({
  Q: toRows(diagonalMatrix(weights.map((w) => 2 * w))),
  c,
  constant,
});
const l1 = (weight: number, ...functions: object[]): object => ({ type: 'l1', weight, functions });
const max = (weight: number, ...functions: object[]): object => ({ type: 'max', weight, functions });
const valley = [l1(1, affine([1, 0], -1)), max(200, {}, affine([1, -1]), affine([-1, -1]))];

/** The sum of factor x[i] x[j] over `products`, with variables counted from 1, in nine variables. */
function bilinear(products: number[][], constant = 0): object {
  const Q = Array.from({ length: 9 }, () => new Array<number>(9).fill(0));
  for (const [factor, i, j] of products) {
    Q[i - 1][j - 1] += factor;
    Q[j - 1][i - 1] += factor;
  }
  return { Q, constant };
}

/** Two points, given by the numbers of their coordinates (0 for none), are at most 1 apart. */
function within([a, b]: number[], [c, d]: number[]): object {
  const square = (i: number, j: number): number[][] => [
    [1, i, i],
    [-2, i, j],
    [1, j, j],
  ];
  return bilinear(
    [...square(a, c), ...square(b, d)].filter(([, i, j]) => i > 0 && j > 0),
    -1,
  );
}

/** Problem 108 of Hock and Schittkowski (1981): the largest hexagon of diameter 1. */
function hexagon(): object {
  const [origin, top, p, q, r, s] = [
    [0, 0],
    [0, 9],
    [1, 2],
    [3, 4],
    [5, 6],
    [7, 8],
  ];
  const pairs = [
    [q, origin],
    [top, origin],
    [r, origin],
    [p, top],
    [p, r],
    [p, s],
    [q, r],
    [q, s],
    [s, top],
  ];
  const areas = [
    [
      [1, 1, 4],
      [-1, 2, 3],
    ],
    [[1, 3, 9]],
    [[-1, 5, 9]],
    [
      [1, 5, 8],
      [-1, 6, 7],
    ],
  ];
  return {
    objective: bilinear(areas.flat().map(([factor, i, j]) => [-factor / 2, i, j])),
    constraints: [...pairs.map(([a, b]) => within(a, b)), ...areas.map((area) => ({ ...bilinear(area), sense: '>=' }))],
    bounds: { lower: [...new Array<null>(8).fill(null), 0] },
  };
}

export const PROGRAMS: TestProgram[] = [
  {
    name: 'A.2',
    size: 4,
    optimum: 0,
    publishedHits: 59,
    problem: {
      objective: affine([0, 100, 0, 90]),
      plus: [
        l1(1, affine([1, 0, 0, 0], -1), affine([0, 0, 1, 0], -1)),
        l1(10.1, affine([0, 1, 0, 0], -1), affine([0, 0, 0, 1], -1)),
        l1(4.95, affine([0, 1, 0, 1], -2)),
        max(200, {}, affine([1, -1, 0, 0]), affine([-1, -1, 0, 0])),
        max(180, {}, affine([0, 0, 1, -1]), affine([0, 0, -1, -1])),
      ],
      minus: [l1(1, affine([100, 0, 0, 0]), affine([0, 0, 90, 0]), affine([0, 4.95, 0, -4.95]))],
    },
  },
  {
    name: 'A.3',
    size: 2,
    optimum: 0,
    publishedHits: 85,
    problem: { objective: affine([0, 100]), plus: valley, minus: [l1(100, affine([1, 0]))] },
  },
  {
    name: 'A.4',
    size: 2,
    optimum: 0.5,
    publishedHits: 97,
    problem: {
      objective: squares([-10, -10], [0, 100]),
      plus: [
        ...valley,
        max(
          10,
          ...[1, -1].flatMap((sign) => [squares([1, 1], [0, sign]), squares([1, 1], [1, sign], -0.5)]),
          ...[
            [1, 0],
            [-1, 2],
            [1, -2],
            [-1, 0],
          ].map((c) => affine(c, -1)),
          squares([1, 1], [1, 0]),
        ),
      ],
      minus: [l1(1, affine([100, 0]), affine([0, 10]))],
    },
  },
  {
    name: 'A.5',
    size: 3,
    optimum: 3.5,
    publishedHits: 90,
    problem: {
      objective: squares([4, 2, 2], [-8, -6, -4], 9),
      plus: [
        l1(2, affine([1, 0, 0]), affine([0, 1, 0]), affine([0, 0, 1])),
        max(10, {}, affine([1, 1, 2], -3), affine([-1, 0, 0]), affine([0, -1, 0]), affine([0, 0, -1])),
      ],
      minus: [l1(1, affine([1, -1, 0]), affine([1, 0, -1]))],
    },
  },
  {
    name: 'A.6',
    size: 2,
    optimum: -1.125,
    publishedHits: 100,
    problem: { objective: squares([0.5, 0.5], [-2.5, 0]), plus: [l1(1, affine([1, 0]), affine([0, 1]))] },
  },
  {
    name: 'hesse',
    size: 6,
    optimum: -310,
    problem: {
      objective: squares([-25, -1, -1, -1, -1, -1], [100, 4, 2, 8, 2, 8], -138),
      constraints: [
        squares([0, 0, -1, 0, 0, 0], [0, 0, 6, -1, 0, 0], -5),
        squares([0, 0, 0, 0, -1, 0], [0, 0, 0, 0, 6, -1], -5),
        ...[
          [1, -3, -2],
          [-1, 1, -2],
          [1, 1, -6],
          [-1, -1, 2],
        ].map(([a, b, constant]) => affine([a, b, 0, 0, 0, 0], constant)),
      ],
      bounds: { lower: [0, 0, 1, 0, 1, 0], upper: [6, 6, 5, 6, 5, 10] },
    },
  },
  { name: 'hs108', size: 9, optimum: -Math.sqrt(3) / 2, problem: hexagon() },
];
