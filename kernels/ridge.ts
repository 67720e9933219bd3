/** A small ridge regression per column of a pattern (see sparse.ts for its layout). */

/** Entries are gathered in batches of this many rows, which stay in the first-level cache. */
const BATCH = 64;

/** Copies the rows that entries `from` to `to - 1` name into `batch`, each with its value less its offset in column `rank`. */
function gather(from: i32, to: i32, rank: i32, stride: u32, rowIndex: u32, values: u32, design: u32, batch: u32): void {
  for (let k = from; k < to; k++, batch += stride) {
    const row = design + load<u32>(rowIndex + 4 * k) * stride;
    for (let at: u32 = 0; at < stride; at += 32) {
      v128.store(batch + at, v128.load(row + at));
      v128.store(batch + at, v128.load(row + at, 16), 16);
    }
    store<f64>(batch + 8 * rank, load<f64>(values + 8 * k) - load<f64>(row + 8 * rank));
  }
}

/**
 * Adds the 4 x 4 tile of batch' batch that starts at the byte offsets `down` and `across` of a row to `tile`. Its last
 * two rows get `lower` pairs of columns: 2, or only the last 1 on the diagonal, or 0 where they lie past the rank.
 */
@inline
function addTile(lower: i32, down: u32, across: u32, stride: u32, batch: u32, end: u32, tile: u32): void {
  let a0 = v128.load(tile), a1 = v128.load(tile, 16);
  let b0 = v128.load(tile + stride), b1 = v128.load(tile + stride, 16);
  let c0 = v128.load(tile + 2 * stride), c1 = v128.load(tile + 2 * stride, 16);
  let d0 = v128.load(tile + 3 * stride), d1 = v128.load(tile + 3 * stride, 16);
  for (let row = batch; row < end; row += stride) {
    const x0 = v128.load(row + across), x1 = v128.load(row + across, 16);
    let y = v128.load64_splat(row + down);
    a0 = f64x2.add(a0, f64x2.mul(y, x0));
    a1 = f64x2.add(a1, f64x2.mul(y, x1));
    y = v128.load64_splat(row + down, 8);
    b0 = f64x2.add(b0, f64x2.mul(y, x0));
    b1 = f64x2.add(b1, f64x2.mul(y, x1));
    if (lower == 0) continue;
    y = v128.load64_splat(row + down, 16);
    if (lower == 2) c0 = f64x2.add(c0, f64x2.mul(y, x0));
    c1 = f64x2.add(c1, f64x2.mul(y, x1));
    y = v128.load64_splat(row + down, 24);
    if (lower == 2) d0 = f64x2.add(d0, f64x2.mul(y, x0));
    d1 = f64x2.add(d1, f64x2.mul(y, x1));
  }
  v128.store(tile, a0);
  v128.store(tile, a1, 16);
  v128.store(tile + stride, b0);
  v128.store(tile + stride, b1, 16);
  v128.store(tile + 2 * stride, c0);
  v128.store(tile + 2 * stride, c1, 16);
  v128.store(tile + 3 * stride, d0);
  v128.store(tile + 3 * stride, d1, 16);
}

/** The first `rank` rows of the upper triangle of gram += batch' batch. */
function addGram(rank: u32, stride: u32, batch: u32, end: u32, gram: u32): void {
  for (let down: u32 = 0; down < 8 * rank; down += 32) {
    for (let across = down; across < stride; across += 32) {
      const tile = gram + (down >> 3) * stride + across;
      if (down + 16 >= 8 * rank) addTile(0, down, across, stride, batch, end, tile);
      else if (across == down) addTile(1, down, across, stride, batch, end, tile);
      else addTile(2, down, across, stride, batch, end, tile);
    }
  }
}

/**
 * Solves (G + diag(ridge)) x = g by symmetric elimination, where the upper triangle of `gram` holds [G g].
 * An unknown whose pivot is lost to rounding is set to zero.
 */
function solve(rank: i32, stride: u32, gram: u32, ridge: u32, x: u32): void {
  for (let i = 0; i < rank; i++) {
    const diagonal = gram + i * (stride + 8);
    store<f64>(diagonal, load<f64>(diagonal) + load<f64>(ridge + 8 * i));
    store<f64>(x + 8 * i, 1e-14 * load<f64>(diagonal));
  }
  for (let i = 0; i < rank; i++) {
    const pivotRow = gram + i * stride;
    const pivot = load<f64>(pivotRow + 8 * i);
    const inverse = pivot > load<f64>(x + 8 * i) ? 1 / pivot : 0;
    store<f64>(x + 8 * i, inverse);
    for (let below = i + 1; below < rank; below++) {
      const row = gram + below * stride;
      const factor = f64x2.splat(inverse * load<f64>(pivotRow + 8 * below));
      for (let at: u32 = (below >> 1) << 4; at < stride; at += 16) {
        v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(factor, v128.load(pivotRow + at))));
      }
    }
  }
  for (let i = rank - 1; i >= 0; i--) {
    const row = gram + i * stride;
    let total = load<f64>(row + 8 * rank);
    for (let later = rank - 1; later > i; later--) total -= load<f64>(row + 8 * later) * load<f64>(x + 8 * later);
    store<f64>(x + 8 * i, total * load<f64>(x + 8 * i));
  }
}

/**
 * For each column j, row j of `out` minimises |D x + o - y|^2 + sum ridge_l x_l^2, where y is
 * the column's values and [D o] its rows of `design`. Rows are `width` numbers long: a multiple of 4, above `rank`.
 * `work` holds `width + BATCH` of them.
 */
export function regress(
  rank: i32, width: i32, cols: i32, starts: u32, rowIndex: u32, values: u32, design: u32, out: u32, ridge: u32, work: u32
): void {
  const stride: u32 = 8 * width;
  const batch = work + width * stride;
  for (let j = 0; j < cols; j++) {
    for (let at = work; at < batch; at += 16) v128.store(at, f64x2.splat(0));
    const end = load<i32>(starts + 4 * j, 4);
    for (let from = load<i32>(starts + 4 * j); from < end; from += BATCH) {
      const to = min(end, from + BATCH);
      gather(from, to, rank, stride, rowIndex, values, design, batch);
      addGram(rank, stride, batch, batch + (to - from) * stride, work);
    }
    solve(rank, stride, work, ridge, out + j * stride);
  }
}
