/** Packed numbers of any common type, as float64. */
import type { Allowance } from '../file-reading.js';
import { reject } from '../input-error.js';

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

function halfPrecision(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction > 0 ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** By NumPy's codes: a letter for the type, then the width in bytes. */
const GETTERS: Record<string, Getter> = {
  b1: (view, at) => Math.sign(view.getUint8(at)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

export function unpackNumbers(bytes: Buffer, type: string, littleEndian: boolean, allowance: Allowance): Float64Array {
  const [get, width] = [GETTERS[type], Number(type[1])];
  if (bytes.length % width !== 0) reject([], 'is cut short or damaged: its data end in the middle of a number');
  allowance.spend((8 * bytes.length) / width);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const numbers = new Float64Array(bytes.length / width);
  for (let k = 0; k < numbers.length; k++) numbers[k] = get(view, k * width, littleEndian);
  return numbers;
}
