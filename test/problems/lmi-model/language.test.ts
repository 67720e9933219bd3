import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { InputError } from '../../../src/formats/input-error.js';
import { fromRows, toRows } from '../../../src/linalg/matrix.js';
import { affine, valueAt } from '../../../src/optim/lmi/affine.js';
import { Evaluator } from '../../../src/problems/lmi-model/language/evaluate.js';
import { parseExpression } from '../../../src/problems/lmi-model/language/parser.js';
import { declareVariables, pointOf } from '../../../src/problems/lmi-model/variables.js';
import { parseRequest } from '../../../src/solve/request.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { refusal } from '../../support/solving.js';

/** Writes random expressions, and works their values out directly with ml-matrix as it goes. */
function expressionWriter(random) {
  const [declared, values, data] = [{}, {}, {}];
  const pick = (choices) => choices[random.integer(choices.length)]();
  const draw = (m, n) => new Matrix(toRows(random.normalMatrix(m, n)));
  const size = () => 1 + random.integer(3);

  function leaf(m, n, variable) {
    const name = `M${Object.keys(values).length + Object.keys(data).length}`;
    let value = draw(m, n);
    const form = m === n ? random.integer(3) : 0;
    if (form === 1) value = value.transpose().add(value);
    if (form === 2) value = Matrix.diag(value.diag());
    if (variable) declared[name] = [{ shape: [m, n] }, { symmetric: n }, { diagonal: n }][form];
    (variable ? values : data)[name] = fromRows(value.to2DArray());
    return [name, value];
  }

  function write(m, n, variable, depth) {
    if (depth === 0) return leaf(m, n, variable);
    const sub = (rows, cols, isVariable = variable) => write(rows, cols, isVariable, depth - 1);
    const both = ([a, A], [b, B], join) => join(a, A, b, B);
    const one = ([a, A], make) => make(a, A);
    const k = size();
    const onLeft = random.integer(2) === 0;
    const [left, right] = [variable && onLeft, variable && !onLeft];
    const choices = [
      () => both(sub(m, n), sub(m, n, right), (a, A, b, B) => [`(${a} + ${b})`, Matrix.add(A, B)]),
      () => both(sub(m, n, left), sub(m, n), (a, A, b, B) => [`(-${a} - 2*${b}/4)`, Matrix.mul(B, -0.5).sub(A)]),
      () => both(sub(m, k, left), sub(k, n, right), (a, A, b, B) => [`(${a}*${b})`, A.mmul(B)]),
      () => both(sub(1, 1, left), sub(m, n, right), (a, A, b, B) => [`(${a}*${b})`, Matrix.mul(B, A.get(0, 0))]),
      () => both(sub(m, 1, left), sub(1, n, right), (a, A, b, B) => [`kron(${a}, ${b})`, A.kroneckerProduct(B)]),
      () => one(sub(n, m), (a, A) => [`${a}'`, A.transpose()]),
      () => one(sub(m, n), (a, A) => [`(${a} + eye(${m}, ${n}) + zeros(${m}, ${n}))`, Matrix.eye(m, n).add(A)]),
    ];
    if (m === n)
      choices.push(() =>
        both(sub(m, m), sub(1, 1), (a, A, t, T) => [`(${a} - ${t}*I)`, Matrix.eye(m, m, -T.get(0, 0)).add(A)]),
      );
    if (m === n) choices.push(() => one(sub(m, 1), (a, A) => [`diag(${a})`, Matrix.diag(A.to1DArray())]));
    if (n === 1) choices.push(() => one(sub(m, m), (a, A) => [`diag(${a})`, Matrix.columnVector(A.diag())]));
    if (m * n === 1) choices.push(() => one(sub(k, k), (a, A) => [`trace(${a})`, new Matrix([[A.trace()]])]));
    if (m * n === 1)
      choices.push(() => one(sub(k, 2), (a, A) => [`${a}[${k - 1}, 1]`, new Matrix([[A.get(k - 1, 1)]])]));
    if (m * n === 4 && m === 2)
      choices.push(() =>
        both(sub(1, 1), sub(1, 1), (a, A, b, B) => [
          `[${a} -${b}; 0 1]`,
          new Matrix([
            [A.get(0, 0), -B.get(0, 0)],
            [0, 1],
          ]),
        ]),
      );
    if (m > 1 && n > 1) {
      const corners = (a, A, b, B) => [
        `[${a}, 0; ${b}, I]`,
        Matrix.zeros(m, n)
          .setSubMatrix(A, 0, 0)
          .setSubMatrix(B, m - 1, 0)
          .set(m - 1, n - 1, 1),
      ];
      choices.push(() => both(sub(m - 1, n - 1), sub(1, n - 1), corners));
    }
    return pick(choices);
  }
  return { write: () => write(size(), size(), true, 3), declared, values, data };
}

it('compiles expressions to what direct evaluation gives', () =>
  fc.assert(
    fc.property(randoms, (random) => {
      const { write, declared, values, data } = expressionWriter(random);
      const [text, expected] = write();
      const variables = declareVariables(declared);
      const names = new Map([...variables.byName, ...Object.entries(data).map(([name, A]) => [name, affine(A)])]);
      const { F } = new Evaluator(names).evaluate(parseExpression(text));
      expect([F.rows, F.cols], text).toEqual([expected.rows, expected.columns]);
      expectClose(valueAt(F, pointOf(variables, values)), expected.to2DArray(), 1e-10);
    }),
    { numRuns: 400 },
  ));

const model = (...constraints) => ({
  variables: { X: { symmetric: 2 }, Y: { symmetric: 2 }, K: { shape: [1, 2] }, g: 'scalar' },
  data: {
    A: [
      [0, 1],
      [-2, -3],
    ],
    B: [0, 1],
    E: [
      [1, 0],
      [0, 1],
    ],
  },
  constraints,
});

it.each([
  ['X*Y >= 0', 2, 'product of two variables'],
  ['g*X >= 0', 2, 'product of two variables'],
  ['X + B >= 0', 3, 'size mismatch: cannot add or subtract 2 x 2 and 2 x 1'],
  ['B*X >= 0', 2, 'size mismatch: cannot multiply 2 x 1 by 2 x 2'],
  ['X >= 1', 3, 't*I'],
  ['[X, B; K, X] >= 0', 11, 'size mismatch'],
  ['0 >= A*X', 6, 'not symmetric: entry (1, 0)'],
  ['K >= 0', 1, '.>='],
  ['X + Z >= 0', 5, 'unknown name "Z"'],
  ["XA + A'*X <= 0", 1, 'as in X*A'],
  ["A'X <= 0", 3, 'a product needs a *'],
  ['X + >= 0', 5, 'expected a name'],
  ['(X >= 0', 4, 'expected ")"'],
  ['X', 2, 'but found the end'],
  ['X = E', 3, 'written =='],
  ['0 <= X <= I', 8, 'write two constraints'],
  ['X / g >= 0', 3, 'a divisor must be a number'],
  ['X / 0 >= 0', 3, 'division by zero'],
  ['X[2, 0] >= 0', 1, 'indices count from 0'],
  ['null(X) == 0', 1, 'null takes data'],
  ['trace(I) >= g', 1, 'write eye(n)'],
  ['rank(Y) <= 1', 6, 'also makes semidefinite'],
  ['rank(X) >= 1', 9, 'only be bounded from above'],
  ['rank(X) <= 1.5', 12, 'whole number'],
  ['1e150*1e150*1e150*X >= 0', 12, 'overflow'],
  ['constructor.name >= 0', 12, 'unexpected character "."'],
  ['toString(X) >= 0', 1, 'unknown name'],
  [`${'('.repeat(5000)}X`, 52, 'nested more than 50 deep'],
])('refuses %.40s, with the constraint, the column and the reason', (text, column, reason) => {
  const { pointer, message, fault } = refusal('lmi-model', model('X >= 0', text));
  expect([pointer, fault]).toEqual(['/problem/constraints/1', 'invalid']);
  expect(message).toContain(`constraint 1, column ${column}: `);
  expect(message).toContain(reason);
});

it.each([
  [model('eye(100000) >= 0')],
  [model('kron(ones(1500), kron(X, ones(1))) >= 0')],
  [model(`${Array(500).fill('ones(1000)').join('+')} >= 0`)],
  [{ ...model(), variables: { X: { symmetric: 1e6 } } }],
])('refuses a model too large to compile (%#)', (problem) =>
  expect(refusal('lmi-model', problem).fault).toBe('too-large'),
);

it.each([
  [{ minimize: 'X' }, '/problem/minimize'],
  [{ minimize: 'g', maximize: 'g' }, '/problem/maximize'],
  [{ data: { X: 1 } }, '/problem/data/X'],
  [{ variables: { trace: 'scalar' } }, '/problem/variables/trace'],
  [{ variables: { X: { symetric: 2 } } }, '/problem/variables/X/symetric'],
  [{ start: { X: [[1]] } }, '/problem/start/X'],
])('points at a faulty field (%#)', (change, pointer) =>
  expect(refusal('lmi-model', { ...model('X >= 0'), ...change }).pointer).toBe(pointer),
);

it('keeps coefficients sparse, and shows the compiled sizes', () => {
  const n = 30;
  const problem = {
    variables: { P: { symmetric: n } },
    data: { A: Matrix.ones(n, n).to2DArray() },
    constraints: ["A'*P + P*A ⪯ −I", 'trace(P) <= 5'],
  };
  const { sizes } = parseRequest({ kind: 'lmi-model', problem });
  expect(sizes).toMatchObject({ variables: 465, blocks: 1, largestBlock: n, inequalities: 1 });
  expect(sizes.nonzeros).toBeLessThan(465 * 4 * n);
});

it('compiles or refuses any string of tokens, and never crashes', () => {
  const token = fc.constantFrom(
    ..."X K g A B I 0 2 + - * / ' ( ) [ ] , ; >= == < .<= rank diag null kron eye trace".split(' '),
    ' ',
    'null(E)',
  );
  fc.assert(
    fc.property(
      fc.array(token, { maxLength: 9 }),
      fc.constantFrom('', ' >= 0', ' == I', '] <= g*I'),
      (tokens, ending) => {
        try {
          expect(parseRequest({ kind: 'lmi-model', problem: model(tokens.join('') + ending) }).sizes.variables).toBe(9);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { numRuns: 1000 },
  );
});
