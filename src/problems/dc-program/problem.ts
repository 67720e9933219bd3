/** The program as: minimise smooth + sum of maxima - sum of maxima, over a box, with maxima that must be 0. */
import { type Path, reject, requireLength, requireShape } from '../../formats/input-error.js';
import { toDense } from '../../linalg/sparse.js';
import { type Box, boxOf } from '../../formats/entries.js';
import { type Maximum, type Quadratic, addQuadratics, rescaled, totalOf, valueOf } from './quadratic.js';
import type { Input, QuadraticInput } from './schema.js';

export interface Program {
  smooth: Quadratic;
  plus: Maximum[];
  minus: Maximum[];
  /** Each is the amount by which a constraint is missed. */
  violations: Maximum[];
  box: Box;
}

export interface Problem extends Program, Pick<Input, 'penalty' | 'start'> {}

export function functionsOf({ objective, plus, minus, constraints }: Input): QuadraticInput[] {
  return [...(objective ? [objective] : []), ...[...plus, ...minus].flatMap((term) => term.functions), ...constraints];
}

/** The number of variables, from the first function that shows it. */
export function sizeOf(input: Input): number {
  const telling = functionsOf(input).find(({ Q, c }) => Q ?? c);
  return telling?.Q?.rows ?? telling?.c?.length ?? 0;
}

export function objectiveOf({ smooth, plus, minus }: Program, x: Float64Array): number {
  return valueOf(smooth, x) + totalOf(plus, x) - totalOf(minus, x);
}

export function prepare(input: Input): Problem {
  const n = sizeOf(input);
  if (n === 0) reject(['objective'], 'is required, unless plus, minus or constraints has a function with a Q or a c');
  const why = 'to match the first function';
  const read = ({ Q, c, constant }: QuadraticInput, path: Path): Quadratic => {
    if (Q) requireShape([...path, 'Q'], Q, n, n, why);
    if (c) requireLength([...path, 'c'], c, n, why);
    return { Q: Q && toDense(Q), c: c ?? new Float64Array(n), constant };
  };
  let smooth = read(input.objective ?? { constant: 0 }, ['objective']);
  const maximaOf = (side: 'plus' | 'minus'): Maximum[] =>
    input[side].flatMap(({ type, functions, weight }, k) => {
      const pieces = functions.map((f, i) => read(f, [side, k, 'functions', i]));
      if (weight === 0) return [];
      if (type === 'max') return [{ weight, pieces }];
      if (type === 'l1') return pieces.map((f) => ({ weight, pieces: [f, rescaled(f, -1)] }));
      for (const f of pieces) smooth = addQuadratics(smooth, rescaled(f, side === 'plus' ? weight : -weight));
      return [];
    });
  const [plus, minus] = [maximaOf('plus'), maximaOf('minus')];
  const violations = input.constraints.map((constraint, k) => {
    const f = read(constraint, ['constraints', k]);
    const signs = { '<=': [1, 0], '>=': [-1, 0], '=': [1, -1] }[constraint.sense];
    return { weight: 1, pieces: signs.map((sign) => rescaled(f, sign)) };
  });
  const { penalty, start } = input;
  if (penalty !== undefined && violations.length === 0)
    reject(['penalty'], 'weighs the constraints, and there are none');
  if (start) requireLength(['start'], start, n, why);
  return { smooth, plus, minus, violations, box: boxOf(input.bounds, n, ['bounds']), penalty, start };
}
