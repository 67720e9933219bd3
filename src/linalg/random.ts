import { type Matrix, reshape } from './matrix.js';
import { vectorOf } from './vector.js';

/** Seeded random numbers (Doty-Humphrey's small fast chaotic generator), the same on every machine. */
export class Random {
  private readonly state = new Uint32Array(4);
  private spareNormal: number | undefined;

  constructor(seed: number = 0) {
    this.state.set([0x9e3779b9, seed >>> 0, Math.floor(seed / 2 ** 32) >>> 0, 1]);
    for (let round = 0; round < 16; round++) this.word();
  }

  private word(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) >>> 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  /** Uniform on [low, high). */
  uniform(low: number = 0, high: number = 1): number {
    return low + ((high - low) * ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6))) / 2 ** 53;
  }

  /** Uniform on 0, ..., count - 1. */
  integer(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  /** Standard normal, by the Box-Muller transform. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = undefined;
    if (spare !== undefined) return spare;
    const radius = Math.sqrt(-2 * Math.log(1 - this.uniform()));
    const angle = this.uniform(0, 2 * Math.PI);
    this.spareNormal = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  }

  normalVector(length: number): Float64Array {
    return vectorOf(length, () => this.normal());
  }

  normalMatrix(rows: number, cols: number): Matrix {
    return reshape(this.normalVector(rows * cols), rows, cols);
  }

  /** `count` different numbers below `population`, in random order. With count = population, a permutation. */
  sample(population: number, count: number = population): Int32Array {
    const pool = new Int32Array(population);
    for (let i = 0; i < population; i++) pool[i] = i;
    for (let i = 0; i < count; i++) {
      const j = i + this.integer(population - i);
      const chosen = pool[j];
      pool[j] = pool[i];
      pool[i] = chosen;
    }
    return pool.slice(0, count);
  }
}
