import { type LmiShape, interiorPointMemory, tangentLiftMemory } from '../lmi/memory.js';
import { SMALL_PLANT, auto } from './auto.js';
import { MOST_STATES } from './lmi/synthesis.js';
import { alternatingProjection } from './methods/alternating-projection.js';
import { nonsmooth } from './methods/nonsmooth.js';
import type { Input } from './schema.js';

/** What the many small matrices of a search leave to the garbage collector. */
const GARBAGE = 2 ** 24;

export function memory({ A, B, C, B1, C1, order }: Input, method: string): number {
  const [n, nw, nz] = [A.rows, B1?.cols ?? 0, C1?.rows ?? 0];
  // A search for the minimal order seldom gets far, and ends at the plant's own.
  const states = order === 'minimal' ? Math.min(n, MOST_STATES) : order;
  const entries = (states + B.cols) * (states + C.rows);
  const side = n + states + Math.max(B.cols + nw, C.rows + nz);
  const direct = GARBAGE + 8 * (100 * side ** 2 + 2 * entries ** 2);
  if (method === nonsmooth.name || n > (method === auto.name ? SMALL_PLANT : MOST_STATES)) return direct;
  const unknowns = n * (n + 1);
  const blocks = 4 * n ** 2 + (n + nw) ** 2 + (n + nz) ** 2;
  const distance = method === alternatingProjection.name ? unknowns ** 2 : 0;
  const conditions: LmiShape = { unknowns, entries: blocks, equalities: 0, nonzeros: (unknowns * blocks) / 6 };
  const recovery: LmiShape = {
    unknowns: entries,
    entries: 8 * side ** 2,
    equalities: 0,
    nonzeros: entries * side ** 2,
  };
  return Math.max(direct, tangentLiftMemory(conditions) + 8 * 36 * distance, interiorPointMemory(recovery));
}
