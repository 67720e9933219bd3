/** Every way to choose `size` of the numbers from `from` to `count - 1`. */
export function subsets(count: number, size: number, from = 0): number[][] {
  if (size === 0) return [[]];
  const firsts = Array.from({ length: Math.max(0, count - size - from + 1) }, (_, i) => from + i);
  return firsts.flatMap((first) => subsets(count, size - 1, first + 1).map((rest) => [first, ...rest]));
}
