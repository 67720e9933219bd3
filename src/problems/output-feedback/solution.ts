/** A controller as the caller gets it: its matrices, and the figures of its closed loop. */
import { type Matrix, blockMatrix, submatrix, zeros } from '../../linalg/matrix.js';
import { spectralNorm } from '../../linalg/svd.js';
import { h2Norm, hinfNorm } from '../../linalg/system-norms.js';
import { augment, closedLoop, isZero } from './plant.js';
import { closedPoles, growthOf, growthScatter, requireEffectiveGain } from './poles.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

export function orderOf({ plant }: Problem, K: Matrix): number {
  return K.rows - plant.B.cols;
}

function splitController(K: Matrix, order: number): Solution['controller'] {
  if (order === 0) return { A: zeros(0), B: zeros(0), C: zeros(0), D: K };
  const [m, p] = [K.rows - order, K.cols - order];
  return {
    A: submatrix(K, 0, 0, order, order),
    B: submatrix(K, 0, order, order, p),
    C: submatrix(K, order, 0, m, order),
    D: submatrix(K, order, order, m, p),
  };
}

export function joinController({ A, B, C, D }: Solution['controller']): Matrix {
  // prettier-ignore
  return A.rows === 0 ? D : blockMatrix([[A, B], [C, D]]);
}

export function stabilityOf(problem: Problem, K: Matrix): Pick<Solution, 'poles' | 'decay' | 'decayUncertainty'> {
  const plant = augment(problem.plant, orderOf(problem, K));
  const poles = closedPoles(plant, K);
  return {
    poles,
    decay: (0 - growthOf(poles[0], plant.time)) / problem.period,
    decayUncertainty: growthScatter(plant, K, poles) / problem.period,
  };
}

/** For a stable loop. A direct term makes the H2 norm infinite in continuous time. */
export function normOf(problem: Problem, K: Matrix, type: 'hinf' | 'h2'): number {
  const plant = augment(problem.plant, orderOf(problem, K));
  const loop = closedLoop(plant, requireEffectiveGain(K, plant.D));
  if (type === 'hinf') return hinfNorm(loop);
  return loop.time === 'discrete' || isZero(loop.D) ? h2Norm(loop) : Infinity;
}

export function describeController(problem: Problem, K: Matrix): Solution {
  const order = orderOf(problem, K);
  const stability = stabilityOf(problem, K);
  const hasNorms = problem.plant.B1.cols > 0 && stability.decay > stability.decayUncertainty;
  const finiteNorm = (type: 'hinf' | 'h2'): number | undefined => {
    const value = hasNorms ? normOf(problem, K, type) : Infinity;
    return Number.isFinite(value) ? value : undefined;
  };
  return {
    controller: splitController(K, order),
    order,
    ...stability,
    spectralRadius: problem.plant.time === 'discrete' ? Math.hypot(...stability.poles[0]) : undefined,
    gain: spectralNorm(K),
    hinfNorm: finiteNorm('hinf'),
    h2Norm: finiteNorm('h2'),
  };
}
