/** What a direct search minimises, as functions of the effective gain F with their gradients. All are free of units. */
import { add, frobenius, innerProduct, scaled, shiftDiagonal, trace } from '../../../linalg/arithmetic.js';
import { bilinear, complexScaled, realOuter, reciprocal } from '../../../linalg/complex.js';
import { FrequencyResponse } from '../../../linalg/frequency-response.js';
import { type Complex, type Schur, schur } from '../../../linalg/general-eigen.js';
import { solveLyapunov } from '../../../linalg/lyapunov.js';
import { type Matrix, blockMatrix, clone, identity } from '../../../linalg/matrix.js';
import { gram, multiply, multiplyNT, multiplyTN, outerGram } from '../../../linalg/products.js';
import { eigenvector, leftEigenvector, schurEigenvalues, transposeSchur } from '../../../linalg/schur-form.js';
import { peakGain, poleFrequencies } from '../../../linalg/system-norms.js';
import { maximum } from '../../../linalg/vector.js';
import { type Plant, closedDynamics, closedLoop } from '../plant.js';
import { growthOf } from '../poles.js';

export interface Measured {
  value: number;
  gradient(): Matrix;
}

/** Null outside its domain, and perhaps above the `ceiling`. */
export type Measure = (F: Matrix, ceiling: number) => Measured | null;

/** Eigenvalues of the Hamiltonian within this angle of the imaginary axis count as lying on it. */
const AXIS_SLACK = 1e-2;

/** From a gradient in the closed loop's A to one in F. */
function throughDynamics({ B, C }: Plant, G: Matrix): Matrix {
  return multiplyNT(multiplyTN(B, G), C);
}

/** From a gradient in the closed loop's [A B; C D] to one in F. */
function throughSystem({ B, C, D12, D21 }: Plant, G: Matrix): Matrix {
  return multiplyNT(multiplyTN(blockMatrix([[B], [D12]]), G), blockMatrix([[C, D21]]));
}

/** The growth of the slowest pole: the spectral abscissa, or the logarithm of the spectral radius. */
function slowestPole(plant: Plant, form: Schur): Measured {
  const poles = schurEigenvalues(form.T);
  const growths = poles.map((pole) => growthOf(pole, plant.time));
  const value = maximum(growths);
  const gradient = (): Matrix => {
    // d pole = y' dA x / y'x, and d ln|pole| = Re(d pole / pole)
    const k = growths.indexOf(value);
    const [x, y] = [eigenvector(form, k, poles[k]), leftEigenvector(form, k, poles[k])];
    const weight: Complex = plant.time === 'discrete' ? reciprocal(poles[k]) : [1, 0];
    return throughDynamics(plant, realOuter(complexScaled(weight, y), complexScaled(reciprocal(bilinear(y, x)), x)));
  };
  return { value, gradient };
}

/** asinh(growth / rate): the growth itself near the plant's own rate, and its logarithm far from there. */
export function abscissa(plant: Plant, rate: number): Measure {
  return (F) => {
    const growth = slowestPole(plant, schur(closedDynamics(plant, F)));
    return {
      value: Math.asinh(growth.value / rate),
      gradient: () => scaled(1 / Math.hypot(rate, growth.value), growth.gradient()),
    };
  };
}

/**
 * ln tr P, with P the Gramian of the loop slowed by `shift`. It is smooth, feels every pole, and rises without bound as
 * the growth of any pole nears the shift.
 */
export function barrier(plant: Plant, shift: number): Measure {
  const { time } = plant;
  const I = identity(plant.A.rows);
  const shrink = Math.exp(-shift);
  const shifted = (A: Matrix): Matrix => (time === 'discrete' ? scaled(shrink, A) : shiftDiagonal(clone(A), -shift));
  return (F) => {
    const A = shifted(closedDynamics(plant, F));
    const form = schur(A);
    if (slowestPole(plant, form).value >= 0) return null;
    const P = solveLyapunov(form, I, time);
    const gradient = (): Matrix => {
      const L = solveLyapunov(transposeSchur(form), I, time);
      const G = multiply(L, time === 'discrete' ? scaled(shrink, multiply(A, P)) : P);
      return scaled(2 / trace(P), throughDynamics(plant, G));
    };
    return { value: Math.log(trace(P)), gradient };
  };
}

/** Adds ln(margin / decay) where the decay is below `margin`: a norm alone is blind to a pole that w or z misses. */
function keepingMargin(norm: Measured, growth: Measured, margin: number): Measured {
  if (-growth.value >= margin) return norm;
  return {
    value: norm.value + Math.log(margin / -growth.value),
    gradient: () => add(norm.gradient(), growth.gradient(), -1 / growth.value),
  };
}

/** The logarithm of the H-infinity norm. */
export function logHinf(plant: Plant, margin: number): Measure {
  // The peaks met lately are the likeliest to be highest now, and often show at once that a step has failed.
  let recent: number[] = [];
  return (F, ceiling) => {
    const response = new FrequencyResponse(closedLoop(plant, F));
    const growth = slowestPole(plant, response.form);
    if (growth.value >= 0) return null;
    const guesses = recent.length > 0 ? recent : poleFrequencies(response);
    const { gain, frequency } = peakGain(response, guesses, Math.exp(ceiling), AXIS_SLACK);
    const others = recent.filter((other) => Math.abs(other - frequency) > 0.05 * frequency);
    if (frequency > 0 && frequency < Infinity) recent = [frequency, ...others.slice(0, 2)];
    const gradient = (): Matrix => scaled(1 / gain, throughSystem(plant, response.gainGradient(frequency)));
    return keepingMargin({ value: Math.log(gain), gradient }, growth, margin);
  };
}

/** The logarithm of the H2 norm. In continuous time the search must hold the loop's D at zero. */
export function logH2(plant: Plant, margin: number): Measure {
  return (F) => {
    const { A, B, C, D, time } = closedLoop(plant, F);
    const form = schur(A);
    const growth = slowestPole(plant, form);
    if (growth.value >= 0) return null;
    const P = solveLyapunov(form, outerGram(B), time);
    const CP = multiply(C, P);
    const squared = innerProduct(CP, C) + frobenius(D) ** 2;
    const gradient = (): Matrix => {
      const L = solveLyapunov(transposeSchur(form), gram(C), time);
      const LP = multiply(L, time === 'discrete' ? multiply(A, P) : P);
      // prettier-ignore
      return scaled(1 / squared, throughSystem(plant, blockMatrix([[LP, multiply(L, B)], [CP, D]])));
    };
    return keepingMargin({ value: Math.log(squared) / 2, gradient }, growth, margin);
  };
}
