/**
 * The proof of infeasibility: a mode that is too slow, and that the inputs cannot reach or the measurements cannot see,
 * is a pole of every closed loop. It is found by the Popov-Belevitch-Hautus test, [A - mode I; C] v = 0.
 */
import { frobenius, scaleRows, subtract } from '../../linalg/arithmetic.js';
import { type ComplexVector, complexScaled, realForm, toComplex } from '../../linalg/complex.js';
import { type Complex, schur } from '../../linalg/general-eigen.js';
import {
  type Matrix,
  blockMatrix,
  column,
  fromRows,
  get,
  matrixOf,
  reshape,
  row,
  selectRows,
  set,
  toRows,
} from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { eigenvector, schurEigenvalues } from '../../linalg/schur-form.js';
import { svd } from '../../linalg/svd.js';
import { maximum, mean, norm, range, vectorOf } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { type Check, allPassed, atMost } from '../check.js';
import { type Plant, dual } from './plant.js';
import { decayLimit, growthOf } from './poles.js';
import type { Problem } from './problem.js';
import type { ScaledPlant } from './scaling.js';
import type { Certificate } from './schema.js';

type Defect = Certificate['defect'];

/** The certificate is exact for a plant whose entries differ from the caller's by at most this share of each. */
const BACKWARD_ERROR = 1e-11;

/** Eigenvalues this close, relative to A, may be one multiple eigenvalue that rounding has scattered. */
const CLUSTER_RADII = [1e-6, 1e-3];

/** The pair in which the defect is a lack of observability. Signals that `structure` leaves unused are dropped. */
function pairOf({ structure }: Problem, plant: Plant, defect: Defect): { A: Matrix; C: Matrix } {
  const { A, C } = defect === 'unobservable' ? plant : dual(plant);
  if (!structure) return { A, C };
  const [line, order] = [defect === 'unobservable' ? column : row, structure.rows - plant.B.cols];
  return {
    A,
    C: selectRows(
      C,
      range(C.rows).filter((i) => line(structure, order + i).includes(1)),
    ),
  };
}

function moduli(v: ComplexVector): Matrix {
  return matrixOf(v.rows, 1, (i) => Math.hypot(get(v, i, 0), get(v, i, 1)));
}

/** The largest |residual| / (|M| |v|) over the rows (Oettli and Prager, 1964), which no choice of units can shrink. */
function backwardError(residual: ComplexVector, M: Matrix, v: ComplexVector): number {
  const sizes = multiply({ ...M, data: M.data.map(Math.abs) }, moduli(v)).data;
  return Math.max(0, maximum(moduli(residual).data.map((value, i) => value && value / sizes[i])));
}

function isTooSlow({ plant, goal, period }: Problem, mode: Complex): Check {
  // A mode on the unit circle has a modulus of 1 only to rounding.
  const rounding = plant.time === 'discrete' ? (2 * Number.EPSILON) / period : 0;
  const limit = goal.decay > 0 ? decayLimit(goal.decay, 0) : rounding;
  return atMost('modeDecay', (0 - growthOf(mode, plant.time)) / period, limit);
}

export function checkCertificate(problem: Problem, { mode, defect, vector }: Certificate): Check[] {
  const { A, C } = pairOf(problem, problem.plant, defect);
  const v = fromRows(vector);
  return [
    isTooSlow(problem, mode),
    atMost('vectorLengthError', Math.abs(frobenius(v) - 1), 1e-9),
    atMost('eigenvectorError', backwardError(subtract(multiply(A, v), complexScaled(mode, v)), A, v), BACKWARD_ERROR),
    atMost('couplingError', backwardError(multiply(C, v), C, v), BACKWARD_ERROR),
  ];
}

/** The unit v that comes nearest to (A - mode I) v = 0 and C v = 0, with its rounding noise set to zero. */
function nearestHiddenVector(A: Matrix, C: Matrix, [re, im]: Complex): ComplexVector {
  const pencil = toComplex(blockMatrix([[A], [C]]));
  for (let k = 0; k < A.rows; k++) {
    set(pencil, k, 2 * k, get(A, k, k) - re);
    set(pencil, k, 2 * k + 1, -im);
  }
  const { V } = svd(realForm(pencil));
  const v = reshape(column(V, V.cols - 1), A.rows, 2);
  const sizes = moduli(v).data;
  // The phase that makes the largest entry real makes the vector of a real mode real.
  const largest = sizes.indexOf(maximum(sizes));
  const turned = complexScaled([get(v, largest, 0), -get(v, largest, 1)], v);
  return scaleRows(
    turned,
    sizes.map((size) => Number(size > 1e-12)),
  );
}

/** Where the exact eigenvalue behind a computed one may be: at the centre of its cluster, and on the stability boundary. */
function likelyModes(clusters: Complex[][], { time }: Plant, radius: number): Complex[] {
  const centres = clusters.map((cluster): Complex => [
    mean(cluster.map(([re]) => re)),
    mean(cluster.map(([, im]) => im)),
  ]);
  return centres.flatMap(([re, im]): Complex[] => {
    const modulus = Math.hypot(re, im);
    const edge: Complex = time === 'discrete' ? [re / modulus, im / modulus] : [0, im];
    return Math.hypot(edge[0] - re, edge[1] - im) <= radius ? [edge, [re, im]] : [[re, im]];
  });
}

/** The modes that are too slow, less those that are simple and plainly seen, which costs O(n^2) each to tell. */
function suspects(problem: Problem, A: Matrix, C: Matrix, size: number): Complex[] {
  const form = schur(A);
  const values = schurEigenvalues(form.T);
  const modes = values.flatMap((value, k) => {
    if (value[1] < 0) return [];
    const near = (radius: number): Complex[] =>
      values.filter(([re, im]) => Math.hypot(re - value[0], im - value[1]) <= radius * size);
    const clusters = [...CLUSTER_RADII.map(near).reverse(), [value]];
    const slow = likelyModes(clusters, problem.plant, 1e-9 * size).filter((mode) => isTooSlow(problem, mode).passed);
    if (slow.length === 0 || clusters[0].length > 1) return slow;
    return frobenius(multiply(C, eigenvector(form, k, value))) > 1e-6 * size ? [] : slow;
  });
  return [...new Map(modes.map((mode) => [String(mode), mode])).values()];
}

export function* findFixedMode(problem: Problem, { plant, stateUnits }: ScaledPlant): Steps<Certificate | undefined> {
  const size = frobenius(plant.A) / Math.sqrt(plant.A.rows) || 1;
  for (const defect of ['uncontrollable', 'unobservable'] as const) {
    const { A, C: raw } = pairOf(problem, plant, defect);
    const C = scaleRows(
      raw,
      vectorOf(raw.rows, (i) => size / (norm(row(raw, i)) || 1)),
    );
    const units = stateUnits.map((unit) => (defect === 'unobservable' ? unit : 1 / unit));
    for (const mode of suspects(problem, A, C, size)) {
      const v = scaleRows(nearestHiddenVector(A, C, mode), units);
      const certificate = { mode, defect, vector: toRows(complexScaled([1 / frobenius(v), 0], v)) as Complex[] };
      if (allPassed(checkCertificate(problem, certificate))) return certificate;
      yield HEARTBEAT;
    }
  }
  return undefined;
}

export function describeFixedMode(problem: Problem, { mode: [re, im], defect }: Certificate): string {
  const short = (value: number): number => Number(value.toPrecision(6));
  const name = im === 0 ? `${short(re)}` : `${short(re)} ± ${short(Math.abs(im))}i`;
  const fault = problem.goal.decay > 0 ? `decays more slowly than ${problem.goal.decay}` : 'is not stable';
  const proviso = problem.structure ? ' with this structure' : '';
  const remedy = defect === 'uncontrollable' ? 'an input that reaches it' : 'a measurement that sees it';
  return `The mode at ${name} ${fault} and is ${defect}${proviso}, so no controller of any order can move it; add ${remedy}.`;
}
