/** How the labels of a problem's files carry over to its solution. */
import type { Labels } from '../formats/file-reading.js';

/** A field of the problem and one of its sides, as "matrix.rows". Alternatives are joined by "|". */
export type Axis = `${string}.${'rows' | 'cols'}`;

/** By the dotted path of a field of the problem. */
export type ProblemLabels = Record<string, Labels>;

export function labelsAlong(labels: ProblemLabels | undefined, axis: Axis | undefined): string[] | undefined {
  const found = axis?.split('|').map((name) => labels?.[name.slice(0, -5)]?.[name.slice(-4) as keyof Labels]);
  return found?.find((names) => names !== undefined);
}

export interface Axes {
  /** For a field of the solution, what its rows and its columns run along. The first is the one downloaded by default. */
  solution: Record<string, readonly [rows?: Axis, cols?: Axis]>;
  /** Fields of the problem that list positions along an axis, and so may list its labels instead. */
  positions?: Record<string, Axis>;
}

const likeMatrix = ['matrix.rows', 'matrix.cols'] as const;
const variables = 'covariance.cols|samples.cols';
const factors = { U: ['matrix.rows'], V: ['matrix.cols'] } as const;

/** By kind. */
export const AXES: Record<string, Axes | undefined> = {
  sdp: { solution: { x: ['c.rows'] } },
  'rank-lmi': { solution: { x: [] } },
  'output-feedback': {
    solution: {
      'controller.D': ['B.cols', 'C.rows'],
      'controller.B': [undefined, 'C.rows'],
      'controller.C': ['B.cols'],
    },
  },
  'matrix-completion': {
    solution: { filled: likeMatrix, predictions: [], ...factors },
    positions: { 'predict.rows': 'matrix.rows', 'predict.cols': 'matrix.cols' },
  },
  'robust-pca': { solution: { outliers: likeMatrix, ...factors } },
  'nearest-correlation': { solution: { matrix: likeMatrix, factor: ['matrix.rows'] } },
  'psd-program': { solution: { factor: ['C.rows'] } },
  localization: {
    solution: { positions: ['distances.rows', 'anchors.positions.cols'] },
    positions: { 'anchors.indices': 'distances.rows' },
  },
  'system-identification': {
    solution: {
      fitted: ['outputs.rows', 'outputs.cols'],
      simulated: ['outputs.rows', 'outputs.cols'],
      'model.B': [undefined, 'inputs.cols'],
      'model.C': ['outputs.cols'],
      'model.D': ['outputs.cols', 'inputs.cols'],
    },
  },
  realization: { solution: { sequence: ['sequence.rows', 'sequence.cols'] } },
  'hankel-fit': { solution: { sequence: ['sequence.rows', 'sequence.cols'] } },
  'sparse-regression': { solution: { x: ['A.cols'] } },
  'sparse-quadratic': { solution: { x: ['Q.cols'] } },
  'sparse-precision': { solution: { precision: [variables, variables] } },
  'split-feasibility': { solution: { x: ['A.cols'] } },
  factorization: { solution: { factor: ['matrix.rows'] } },
  'dc-program': { solution: { x: [] } },
};
