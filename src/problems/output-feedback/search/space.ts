/** The controllers of one order as vectors x: the free entries of K, in natural units, about a stable centre. */
import { add, frobenius, innerProduct, scaled, shiftDiagonal } from '../../../linalg/arithmetic.js';
import { type Matrix, clone, columnRange, matrixOf, setBlock } from '../../../linalg/matrix.js';
import { NumericalError } from '../../../linalg/numerical-error.js';
import { multiply, multiplyNT, multiplyTN } from '../../../linalg/products.js';
import type { Random } from '../../../linalg/random.js';
import { svd } from '../../../linalg/svd.js';
import { allFinite, axpy, dot, gather, hadamard, range, scale, vectorOf } from '../../../linalg/vector.js';
import type { Objective } from '../../../optim/line-search.js';
import type { Task } from '../design.js';
import { type Plant, actualGain, augment, effectiveGain, isZero } from '../plant.js';
import { closedPoles, growthOf } from '../poles.js';
import { gainUnits } from '../scaling.js';
import { freeEntries } from '../structure.js';
import type { Measure } from './measures.js';

/** Without `maxGain`, a steep penalty on |x| from here on ends the descents that would go on for ever. */
const LARGEST_LENGTH = 1e6;
const PENALTY_SLOPE = 50;

/** A controller, with a penalty for having come from outside the bound, and the way back for gradients. */
interface Bounded {
  K: Matrix;
  penalty: number;
  pullBack(gradient: Matrix): Matrix;
}

/** Shrinks M on to |K| = bound if it lies outside, so that every x stands for a controller that keeps the bound. */
function withinBound(M: Matrix, bound: number): Bounded {
  const outside = frobenius(M) > bound ? svd(M) : undefined;
  if (!outside || outside.s[0] <= bound) return { K: M, penalty: 0, pullBack: (gradient) => gradient };
  const { U, s, V } = outside;
  const K = scaled(bound / s[0], M);
  const outward = multiplyNT(columnRange(U, 0, 1), columnRange(V, 0, 1));
  const pullBack = (G: Matrix): Matrix => add(scaled(bound / s[0], G), outward, (1 - innerProduct(G, K)) / s[0]);
  return { K, penalty: Math.log(s[0] / bound), pullBack };
}

/** From a gradient in F = inv(I - K D) K to one in K, by dF = (I + F D) dK (I + D F). */
function throughFeedthrough(G: Matrix, F: Matrix, D: Matrix): Matrix {
  if (isZero(D)) return G;
  return multiplyNT(multiplyTN(shiftDiagonal(multiply(F, D), 1), G), shiftDiagonal(multiply(D, F), 1));
}

export class SearchSpace {
  /** Augmented with the controller's states. */
  readonly plant: Plant;
  /** How many times an objective has been evaluated: the unit of a search's budget. */
  evaluations = 0;
  private readonly positions: number[];
  private readonly units: Float64Array;
  private readonly centre: Matrix;
  private readonly bound: number;

  constructor({ problem, scaled: scaledPlant, order }: Task) {
    const { plant, rate } = scaledPlant;
    const free = freeEntries(problem, order);
    const { rows, columns } = gainUnits(scaledPlant, order);
    const pole = plant.time === 'discrete' ? Math.exp(-rate) : -rate;
    this.plant = augment(plant, order);
    this.positions = range(free.data.length).filter((k) => free.data[k] === 1);
    this.units = gather(matrixOf(free.rows, free.cols, (i, j) => rows[i] * columns[j]).data, this.positions);
    this.centre = matrixOf(free.rows, free.cols, (i, j) => (i === j && i < order ? pole : 0));
    hadamard(this.centre.data, free.data, this.centre.data);
    // The slack keeps the bound whichever way the norm is rounded.
    this.bound = (problem.maxGain ?? Infinity) * (1 - 1e-12);
  }

  get size(): number {
    return this.positions.length;
  }

  controller(x: Float64Array): Matrix {
    return withinBound(this.place(x), this.bound).K;
  }

  /** K may be of a lower order: the states that it lacks are then left unconnected. */
  coordinates(K: Matrix): Float64Array {
    const { centre, positions, units } = this;
    const whole = clone(centre);
    setBlock(whole, centre.rows - K.rows, centre.cols - K.cols, K);
    return vectorOf(this.size, (k) => (whole.data[positions[k]] - centre.data[positions[k]]) / units[k]);
  }

  /** The growth of the slowest pole; Infinity if there is no closed loop. */
  growth(x: Float64Array): number {
    return this.orInfinity(() => growthOf(closedPoles(this.plant, this.controller(x))[0], this.plant.time));
  }

  /** A point of about the given length. With a D, every other one is drawn as an effective gain. */
  randomPoint(random: Random, length: number): Float64Array {
    const x = scale(length / Math.sqrt(this.size), random.normalVector(this.size));
    const K = !isZero(this.plant.D) && random.uniform() < 0.5 ? actualGain(this.place(x), this.plant.D) : null;
    return this.coordinates(K ?? this.controller(x));
  }

  /** measure + gainWeight ln(1 + |x|^2), with the penalties that bound the gain. */
  objective(measure: Measure, gainWeight: number): Objective {
    const { D } = this.plant;
    return (x, gradient, ceiling = Infinity) =>
      this.orInfinity(() => {
        this.evaluations++;
        const { K, penalty, pullBack } = withinBound(this.place(x), this.bound);
        const F = effectiveGain(K, D);
        const squared = dot(x, x);
        const excess = this.bound < Infinity ? 0 : Math.max(0, Math.log(squared / LARGEST_LENGTH ** 2));
        const extra = penalty + gainWeight * Math.log1p(squared) + PENALTY_SLOPE * excess;
        const measured = F && measure(F, ceiling - extra);
        if (!measured || !(measured.value + extra <= ceiling)) return Infinity;
        const G = pullBack(throughFeedthrough(measured.gradient(), F, D));
        hadamard(gather(G.data, this.positions), this.units, gradient);
        axpy((2 * gainWeight) / (1 + squared) + (excess && (2 * PENALTY_SLOPE) / squared), x, gradient);
        // At a multiple pole there is no gradient, and the descent ends.
        if (!allFinite(gradient)) gradient.fill(0);
        return measured.value + extra;
      });
  }

  private place(x: Float64Array): Matrix {
    const M = clone(this.centre);
    this.positions.forEach((position, k) => (M.data[position] += this.units[k] * x[k]));
    return M;
  }

  private orInfinity(compute: () => number): number {
    try {
      return compute();
    } catch (error) {
      if (error instanceof NumericalError) return Infinity;
      throw error;
    }
  }
}
