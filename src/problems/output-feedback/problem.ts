import { reject, requireLength, requireShape } from '../../formats/input-error.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { toDense } from '../../linalg/sparse.js';
import { type Plant, isZero } from './plant.js';
import type { Input } from './schema.js';

export interface Goal {
  type: Input['objective']['type'];
  /** The least decay rate; 0 asks for stability alone. */
  decay: number;
  /** The largest H-infinity norm. */
  level?: number;
}

export interface Problem {
  plant: Plant;
  /** The time that one step of a discrete-time plant takes; 1 in continuous time. */
  period: number;
  order: number | 'minimal';
  goal: Goal;
  /** Absent if every entry is free. */
  structure?: Matrix;
  maxGain?: number;
}

export function seeksNorm({ type }: Goal): boolean {
  return type === 'hinf' || type === 'h2';
}

/** Whether the best controller is wanted, rather than any that meets the goal. */
export function seeksOptimum({ type, level }: Goal): boolean {
  return type !== 'stabilize' && level === undefined;
}

function requireChannel(input: Input): void {
  const { type } = input.objective;
  const given = (['B1', 'C1', 'D11', 'D12', 'D21'] as const).find((name) => input[name]);
  const reason = type === 'hinf' || type === 'h2' ? `for the objective ${type}` : given && `with ${given}`;
  if (!reason) return;
  if (!input.B1) reject(['B1'], `is required ${reason}: it says how the disturbance w enters`);
  if (!input.C1) reject(['C1'], `is required ${reason}: it says which output z to keep small`);
}

function readPlant(input: Input): Plant {
  requireChannel(input);
  const [n, m, p] = [input.A.rows, input.B.cols, input.C.rows];
  const [nw, nz] = [input.B1?.cols ?? 0, input.C1?.rows ?? 0];
  const read = (name: Exclude<keyof Plant, 'time'>, rows: number, cols: number, others: string): Matrix => {
    const M = input[name];
    if (!M) return zeros(rows, cols);
    requireShape([name], M, rows, cols, `to match ${others}`);
    return toDense(M);
  };
  if (input.x0) requireLength(['x0'], input.x0, n, 'to match A');
  return {
    A: toDense(input.A),
    B: read('B', n, m, 'A'),
    C: read('C', p, n, 'A'),
    D: read('D', p, m, 'C and B'),
    B1: read('B1', n, nw, 'A'),
    C1: read('C1', nz, n, 'A'),
    D11: read('D11', nz, nw, 'C1 and B1'),
    D12: read('D12', nz, m, 'C1 and B'),
    D21: read('D21', p, nw, 'C and B1'),
    time: input.sampleTime ? 'discrete' : 'continuous',
  };
}

function readStructure({ structure, order, B, C }: Input): Matrix | undefined {
  if (!structure) return undefined;
  const [m, p] = [B.cols, C.rows];
  const states = order === 'minimal' ? 0 : order;
  const whole = `${states + m} x ${states + p}`;
  if (structure.rows !== states + m || structure.cols !== states + p) {
    requireShape(['structure'], structure, m, p, `(inputs by measurements)${states > 0 ? `, or ${whole}` : ''}`);
  }
  const pattern = toDense(structure);
  const odd = pattern.data.findIndex((entry) => entry !== 0 && entry !== 1);
  if (odd >= 0) reject(['structure', odd % pattern.rows, Math.floor(odd / pattern.rows)], 'must be 0 or 1');
  if (states > 0 && pattern.rows === m && isZero(pattern)) {
    reject(
      ['structure'],
      `forbids all feedback; to zero the controller's D alone, give the ${whole} pattern of [A B; C D]`,
    );
  }
  return pattern.data.includes(0) ? pattern : undefined;
}

export function prepare(input: Input): Problem {
  const plant = readPlant(input);
  const goal = { decay: 0, ...input.objective };
  if (goal.type === 'h2' && plant.time === 'continuous' && !isZero(plant.D11)) {
    reject(
      ['D11'],
      'must be zero for the objective h2 in continuous time, where a direct term makes the norm infinite',
    );
  }
  const { order, maxGain } = input;
  return { plant, period: input.sampleTime || 1, order, goal, structure: readStructure(input), maxGain };
}
