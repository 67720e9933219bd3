/** The size of a system of LMIs, and the peak memory of solving it, from shapes alone. */
import { storedValues } from '../../linalg/sparse.js';
import { sum } from '../../linalg/vector.js';
import { DENSE_DUAL_ORDER, countUnknowns, isDiagonalBlock } from './constraints.js';
import type { LmiInput } from './schema.js';

export interface LmiShape {
  unknowns: number;
  /** The entries of all the blocks, and the scalar inequalities. */
  entries: number;
  equalities: number;
  /** The nonzero coefficients. */
  nonzeros: number;
}

export function shapeOf(input: LmiInput, staysWhole: (index: number) => boolean = () => false): LmiShape {
  const { blocks, equalities, inequalities } = input;
  const entries = blocks.map((block, k) => {
    const n = block.F0.rows;
    if (staysWhole(k) || !isDiagonalBlock(block)) return n * n;
    return n + (n <= DENSE_DUAL_ORDER ? (n * n) / 20 : 0);
  });
  const matrices = [...blocks.flatMap((block) => block.F), equalities?.A, inequalities?.A];
  return {
    unknowns: countUnknowns(input),
    entries: sum(entries) + (inequalities?.A.rows ?? 0),
    equalities: equalities?.A.rows ?? 0,
    nonzeros: sum(matrices.map((A) => (A ? storedValues(A).length : 0))),
  };
}

export function interiorPointMemory({ unknowns: m, entries, equalities, nonzeros }: LmiShape): number {
  return 8 * (1.5 * m * m + 30 * entries + 5 * m * equalities + 7 * nonzeros) + 2 ** 24;
}

/** Tangent and lift keeps the coefficients dense, in orthonormal form. */
export function tangentLiftMemory(shape: LmiShape): number {
  return interiorPointMemory(shape) + 8 * 4 * shape.entries * Math.max(1, shape.unknowns - shape.equalities);
}

export function sizesOf(input: LmiInput): Record<string, number> {
  return {
    variables: countUnknowns(input),
    blocks: input.blocks.length,
    largestBlock: input.blocks.reduce((most, { F0 }) => Math.max(most, F0.rows), 0),
    equalities: input.equalities?.A.rows ?? 0,
    inequalities: input.inequalities?.A.rows ?? 0,
  };
}
