/**
 * The conditions for a controller of order k, with the controller eliminated (Gahinet and Apkarian, 1994; Iwasaki and
 * Skelton, 1994): one LMI in X, its dual in Y, and [X I; I Y] >= 0 with rank at most n + k.
 */
import { add, shiftDiagonal, subtract } from '../../../linalg/arithmetic.js';
import { blockMatrix, identity, submatrix, transpose } from '../../../linalg/matrix.js';
import { gram, multiplyTN, outerGram } from '../../../linalg/products.js';
import { nullSpace } from '../../../linalg/svd.js';
import type { Affine } from '../../../optim/lmi/affine.js';
import {
  blocksOf,
  congruent,
  innerWith,
  leftTimes,
  minus,
  plus,
  plusTranspose,
  rightTimes,
  scaledBy,
} from '../../../optim/lmi/algebra.js';
import { Unknowns } from '../../../optim/lmi/unknowns.js';
import type { RankLmi } from '../../../optim/rank-lmi/problem.js';
import { sdpProgram } from '../../../optim/sdp/solve-sdp.js';
import { type Plant, dual } from '../plant.js';
import type { NormalForm } from './normal-form.js';

export interface Conditions extends RankLmi {
  X: Affine;
  Y: Affine;
}

/** How far each inequality must hold strictly. */
export interface Margins {
  dissipation: number;
  coupling: number;
}

/**
 * What must be positive semidefinite, on the directions N = [Nx; Nz] that the inputs [B; D12] do not reach. With
 * M = [A; C1]' N and W = [B1; D11]' N it is Nz'Nz - W'W - margin I, less the change of X along the plant:
 * M'X Nx + Nx'X M + 2 decay Nx'X Nx in continuous time, and M'X M - exp(-2 decay) Nx'X Nx in discrete time.
 */
function dissipation({ A, B, B1, C1, D11, D12, time }: Plant, X: Affine, decay: number, margin: number): Affine {
  const n = A.rows;
  const N = nullSpace(transpose(blockMatrix([[B], [D12]])), 1e-12);
  const [Nx, Nz] = [submatrix(N, 0, 0, n, N.cols), submatrix(N, n, 0, C1.rows, N.cols)];
  const M = multiplyTN(blockMatrix([[A], [C1]]), N);
  const W = multiplyTN(blockMatrix([[B1], [D11]]), N);
  const change =
    time === 'discrete'
      ? minus(congruent(M, X), scaledBy(Math.exp(-2 * decay), congruent(Nx, X)))
      : plusTranspose(leftTimes(transpose(add(M, Nx, decay)), rightTimes(X, Nx)));
  return minus(shiftDiagonal(subtract(gram(Nz), gram(W)), -margin), change);
}

export function conditionsOf({ plant, decay, energy }: NormalForm, order: number, margins: Margins): Conditions {
  const n = plant.A.rows;
  const unknowns = new Unknowns();
  const [X, Y] = [unknowns.symmetric(n), unknowns.symmetric(n)];
  // prettier-ignore
  const coupling = blocksOf([[X, identity(n)], [identity(n), Y]]);
  const system = sdpProgram(unknowns.count, {
    blocks: [
      plus(coupling, identity(2 * n, -margins.coupling)),
      dissipation(plant, X, decay, margins.dissipation),
      dissipation(dual(plant), Y, decay, margins.dissipation),
    ],
    nonnegative: energy && [minus(identity(1, energy.bound - margins.dissipation), innerWith(outerGram(energy.B1), Y))],
  });
  // The normal form is already of unit size.
  const ones = (count: number): Float64Array => new Float64Array(count).fill(1);
  const unit = { blocks: ones(system.blocks.length), nonnegative: ones(system.nonnegative.rows), zero: ones(0) };
  const units = { unknowns: ones(unknowns.count), slope: unit, size: unit, error: unit };
  const maxRanks = system.blocks.map((_, k) => (k === 0 ? n + Math.min(order, n) : undefined));
  return { system, units, maxRanks, X, Y };
}
