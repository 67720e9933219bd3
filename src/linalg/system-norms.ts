/**
 * The H2 and H-infinity norms of a stable linear system. The latter is by level sets (Boyd and Balakrishnan, 1990;
 * Bruinsma and Steinbuch, 1990): the gain crosses a level at the imaginary eigenvalues of a Hamiltonian matrix.
 */
import {
  add,
  frobenius,
  innerProduct,
  scaleColumns,
  scaleRows,
  scaled,
  shiftDiagonal,
  subtract,
} from './arithmetic.js';
import { balance } from './balance.js';
import { FrequencyResponse, type LinearSystem } from './frequency-response.js';
import { eigenvalues, schur } from './general-eigen.js';
import { invert, solveLinear } from './lu.js';
import { solveLyapunov } from './lyapunov.js';
import { blockMatrix, clone, identity, transpose, zeros } from './matrix.js';
import { NumericalError } from './numerical-error.js';
import { multiply, multiplyNT } from './products.js';
import { schurEigenvalues } from './schur-form.js';
import { range } from './vector.js';

export interface Peak {
  gain: number;
  frequency: number;
}

/** Each level lies this share above the highest gain found, which is therefore the accuracy of the norm. */
const LEVEL_STEP = 1e-9;

/** The same transfer function, on states scaled to even out A. */
function balanced(system: LinearSystem): LinearSystem {
  const A = clone(system.A);
  const factors = balance(A);
  const reciprocals = factors.map((factor) => 1 / factor);
  return { ...system, A, B: scaleRows(system.B, reciprocals), C: scaleColumns(system.C, factors) };
}

/** The continuous-time system with the same gain at every frequency. */
function inContinuousTime(system: LinearSystem): LinearSystem {
  if (system.time === 'continuous') return system;
  const { A, B, C, D } = system;
  const R = invert(shiftDiagonal(clone(A), 1));
  if (!R) throw new NumericalError('the H-infinity norm met a pole at -1');
  const RB = multiply(R, B);
  return {
    A: multiply(R, shiftDiagonal(clone(A), -1)),
    B: scaled(Math.SQRT2, RB),
    C: scaled(Math.SQRT2, multiply(C, R)),
    D: subtract(D, multiply(C, RB)),
    time: 'continuous',
  };
}

/** The frequencies of the Hamiltonian's eigenvalues that lie within the angle `slack` of the imaginary axis. */
function crossings({ A, B, C, D }: LinearSystem, level: number, slack: number): number[] {
  const [n, m, p] = [A.rows, B.cols, C.rows];
  // H = [A 0; 0 -A'] + [B 0; 0 -C'] inv([level I, -D'; -D, level I]) [0 B'; C 0]
  // prettier-ignore
  const signals = solveLinear(
    blockMatrix([[identity(m, level), scaled(-1, transpose(D))], [scaled(-1, D), identity(p, level)]]),
    blockMatrix([[zeros(m, n), transpose(B)], [C, zeros(p, n)]]),
  );
  if (!signals) throw new NumericalError('the H-infinity norm met a singular level');
  // prettier-ignore
  const H = add(
    blockMatrix([[A, zeros(n)], [zeros(n), scaled(-1, transpose(A))]]),
    multiply(blockMatrix([[B, zeros(n, p)], [zeros(n, m), scaled(-1, transpose(C))]]), signals),
  );
  const near = eigenvalues(H).filter(([re, im]) => im > 0 && Math.abs(re) <= slack * im);
  return near.map(([, im]) => im).sort((a, b) => a - b);
}

function peakAt(response: FrequencyResponse, frequency: number): Peak {
  return { gain: response.gain(frequency), frequency };
}

function higher(a: Peak, b: Peak): Peak {
  return b.gain > a.gain ? b : a;
}

/** The natural frequencies of the poles, near which peaks are likely. */
export function poleFrequencies({ system, form }: FrequencyResponse): number[] {
  const poles = schurEigenvalues(form.T).filter(([, im]) => im >= 0);
  return poles.map(([re, im]) =>
    system.time === 'discrete' ? Math.hypot(re - 1, im) / Math.hypot(re + 1, im) : Math.hypot(re, im),
  );
}

/**
 * The highest gain, from the best of the frequencies `guesses` upwards. It returns early with any gain above `ceiling`.
 * Rounding moves eigenvalues off the axis; a larger `slack` looks at more of them.
 */
export function peakGain(response: FrequencyResponse, guesses: number[], ceiling: number, slack: number): Peak {
  let peak: Peak = { gain: -1, frequency: 0 };
  for (const frequency of [...guesses, 0, Infinity]) {
    peak = higher(peak, peakAt(response, frequency));
    if (peak.gain > ceiling) return peak;
  }
  const system = inContinuousTime(response.system);
  for (let round = 0, level = 0; round < 50 && peak.gain > level && peak.gain <= ceiling; round++) {
    level = peak.gain * (1 + LEVEL_STEP);
    const edges = crossings(system, level, slack);
    if (edges.length === 0) break;
    const between = edges.slice(1).map((edge, k) => Math.sqrt(edge * edges[k]));
    // Rounding can hide a crossing close to 0 or to infinity, which leaves the others unpaired.
    if (edges.length % 2 === 1) between.push(edges[0] / 2, 2 * edges[edges.length - 1]);
    peak = between.map((frequency) => peakAt(response, frequency)).reduce(higher, peak);
  }
  return peak;
}

/** The top of the hill on which `middle` stands above both ends, by golden sections. */
function climb(response: FrequencyResponse, low: number, middle: Peak, high: number): Peak {
  for (let step = 0; step < 30; step++) {
    const from = middle.frequency;
    const upwards = high - from > from - low;
    const trial = peakAt(response, from + 0.382 * ((upwards ? high : low) - from));
    if (trial.gain > middle.gain) [low, middle, high] = upwards ? [from, trial, high] : [low, trial, from];
    else if (upwards) high = trial.frequency;
    else low = trial.frequency;
  }
  return middle;
}

/** The highest few hills of a sweep over the poles' frequencies. It needs no Hamiltonian, which a stiff system blurs. */
function sweep(response: FrequencyResponse): number[] {
  const poles = poleFrequencies(response);
  const [low, high] = [Math.min(...poles) / 10, Math.max(...poles) * 10];
  const grid = range(61).map((k) => low * (high / low) ** (k / 60));
  const frequencies = [0, ...new Set([...grid, ...poles])].sort((a, b) => a - b);
  const samples = frequencies.map((frequency) => peakAt(response, frequency));
  const tops = range(samples.length - 1).filter(
    (k) => k > 0 && samples[k].gain >= Math.max(samples[k - 1].gain, samples[k + 1].gain),
  );
  return tops
    .sort((a, b) => samples[b].gain - samples[a].gain)
    .slice(0, 4)
    .map((k) => climb(response, frequencies[k - 1], samples[k], frequencies[k + 1]).frequency);
}

export function hinfNorm(system: LinearSystem): number {
  const response = new FrequencyResponse(balanced(system));
  return peakGain(response, sweep(response), Infinity, Infinity).gain;
}

/** In continuous time D must be zero, and is not read. */
export function h2Norm(system: LinearSystem): number {
  const { A, B, C, D, time } = balanced(system);
  const gramian = solveLyapunov(schur(A), multiplyNT(B, B), time);
  const direct = time === 'discrete' ? frobenius(D) ** 2 : 0;
  return Math.sqrt(Math.max(0, innerProduct(multiply(C, gramian), C)) + direct);
}
