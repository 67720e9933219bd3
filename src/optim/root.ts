/** A root of a falling function, by the Illinois form of regula falsi (Dowell and Jarratt, 1971). */

/** Needs f(low) >= 0 >= f(high). Ends where |f| <= tolerance, or where the bracket can shrink no further. */
export function rootOfFalling(f: (t: number) => number, low: number, high: number, tolerance: number): number {
  let [above, below] = [f(low), f(high)];
  for (let iteration = 0, side = 0; ; iteration++) {
    const secant = low + ((high - low) * above) / (above - below);
    const t = secant > low && secant < high ? secant : (low + high) / 2;
    const value = f(t);
    if (Math.abs(value) <= tolerance || t === low || t === high || iteration >= 200) return t;
    // An end that stays twice running has its value halved, which keeps it from staying for ever.
    if (value > 0) [low, above, below] = [t, value, side > 0 ? below / 2 : below];
    else [high, below, above] = [t, value, side < 0 ? above / 2 : above];
    side = Math.sign(value);
  }
}
