/**
 * The sparse hot loops, in AssemblyScript with 128-bit SIMD. Arguments of type u32 are addresses, or lengths in bytes.
 *
 * A pattern is compressed by column: column j holds the entries `starts[j]` up to `starts[j + 1]`, and entry k lies
 * in row `rowIndex[k]`. A dense operand is a strip of `pairs` pairs of columns, stored row by row. Each loop is
 * compiled once per width, up to 8 pairs, so that a whole row of the strip stays in registers.
 */

const SAMPLE = 0;
const TIMES = 1;
const TRANSPOSE_TIMES = 2;
const MISFIT = 3;

@inline
function plusProduct(total: v128, x: v128, y: v128): v128 {
  return f64x2.add(total, f64x2.mul(x, y));
}

/** One pass over the entries. `left` has a row per row of the pattern, and `right` a row per column. */
@inline
function pass(task: i32, pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32): f64 {
  const zero = f64x2.splat(0);
  let squares: f64 = 0;
  for (let j = 0, k = 0; j < cols; j++, right += pairs * 16) {
    const reads = task != TRANSPOSE_TIMES;
    let r0 = reads ? v128.load(right) : zero;
    let r1 = reads && pairs > 1 ? v128.load(right, 16) : zero;
    let r2 = reads && pairs > 2 ? v128.load(right, 32) : zero;
    let r3 = reads && pairs > 3 ? v128.load(right, 48) : zero;
    let r4 = reads && pairs > 4 ? v128.load(right, 64) : zero;
    let r5 = reads && pairs > 5 ? v128.load(right, 80) : zero;
    let r6 = reads && pairs > 6 ? v128.load(right, 96) : zero;
    let r7 = reads && pairs > 7 ? v128.load(right, 112) : zero;
    for (const end = load<i32>(starts + 4 * j, 4); k < end; k++) {
      const row = left + load<u32>(rowIndex + 4 * k) * pairs * 16;
      const value = values + 8 * k;
      if (task == SAMPLE || task == MISFIT) {
        let total = f64x2.mul(r0, v128.load(row));
        if (pairs > 1) total = plusProduct(total, r1, v128.load(row, 16));
        if (pairs > 2) total = plusProduct(total, r2, v128.load(row, 32));
        if (pairs > 3) total = plusProduct(total, r3, v128.load(row, 48));
        if (pairs > 4) total = plusProduct(total, r4, v128.load(row, 64));
        if (pairs > 5) total = plusProduct(total, r5, v128.load(row, 80));
        if (pairs > 6) total = plusProduct(total, r6, v128.load(row, 96));
        if (pairs > 7) total = plusProduct(total, r7, v128.load(row, 112));
        const entry = f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
        if (task == SAMPLE) store<f64>(value, load<f64>(value) + entry);
        else squares += (load<f64>(value) - entry) * (load<f64>(value) - entry);
      } else if (task == TIMES) {
        const s = v128.load64_splat(value);
        v128.store(row, plusProduct(v128.load(row), s, r0));
        if (pairs > 1) v128.store(row, plusProduct(v128.load(row, 16), s, r1), 16);
        if (pairs > 2) v128.store(row, plusProduct(v128.load(row, 32), s, r2), 32);
        if (pairs > 3) v128.store(row, plusProduct(v128.load(row, 48), s, r3), 48);
        if (pairs > 4) v128.store(row, plusProduct(v128.load(row, 64), s, r4), 64);
        if (pairs > 5) v128.store(row, plusProduct(v128.load(row, 80), s, r5), 80);
        if (pairs > 6) v128.store(row, plusProduct(v128.load(row, 96), s, r6), 96);
        if (pairs > 7) v128.store(row, plusProduct(v128.load(row, 112), s, r7), 112);
      } else {
        const s = v128.load64_splat(value);
        r0 = plusProduct(r0, s, v128.load(row));
        if (pairs > 1) r1 = plusProduct(r1, s, v128.load(row, 16));
        if (pairs > 2) r2 = plusProduct(r2, s, v128.load(row, 32));
        if (pairs > 3) r3 = plusProduct(r3, s, v128.load(row, 48));
        if (pairs > 4) r4 = plusProduct(r4, s, v128.load(row, 64));
        if (pairs > 5) r5 = plusProduct(r5, s, v128.load(row, 80));
        if (pairs > 6) r6 = plusProduct(r6, s, v128.load(row, 96));
        if (pairs > 7) r7 = plusProduct(r7, s, v128.load(row, 112));
      }
    }
    if (reads) continue;
    v128.store(right, r0);
    if (pairs > 1) v128.store(right, r1, 16);
    if (pairs > 2) v128.store(right, r2, 32);
    if (pairs > 3) v128.store(right, r3, 48);
    if (pairs > 4) v128.store(right, r4, 64);
    if (pairs > 5) v128.store(right, r5, 80);
    if (pairs > 6) v128.store(right, r6, 96);
    if (pairs > 7) v128.store(right, r7, 112);
  }
  return squares;
}

@inline
function passOfWidth(
  task: i32, pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32
): f64 {
  if (pairs == 1) return pass(task, 1, cols, starts, rowIndex, values, left, right);
  if (pairs == 2) return pass(task, 2, cols, starts, rowIndex, values, left, right);
  if (pairs == 3) return pass(task, 3, cols, starts, rowIndex, values, left, right);
  if (pairs == 4) return pass(task, 4, cols, starts, rowIndex, values, left, right);
  if (pairs == 5) return pass(task, 5, cols, starts, rowIndex, values, left, right);
  if (pairs == 6) return pass(task, 6, cols, starts, rowIndex, values, left, right);
  if (pairs == 7) return pass(task, 7, cols, starts, rowIndex, values, left, right);
  return pass(task, 8, cols, starts, rowIndex, values, left, right);
}

/** values += the entries of left right' on the pattern. */
export function sample(pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32): void {
  passOfWidth(SAMPLE, pairs, cols, starts, rowIndex, values, left, right);
}

/** The sum of the squares of values - left right' on the pattern. */
export function misfit(pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32): f64 {
  return passOfWidth(MISFIT, pairs, cols, starts, rowIndex, values, left, right);
}

/** left += S right, where S holds `values` on the pattern. */
export function times(pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32): void {
  passOfWidth(TIMES, pairs, cols, starts, rowIndex, values, left, right);
}

/** right = S' left. */
export function transposeTimes(
  pairs: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, left: u32, right: u32
): void {
  passOfWidth(TRANSPOSE_TIMES, pairs, cols, starts, rowIndex, values, left, right);
}
