import { readFileSync } from 'node:fs';
import { EigenvalueDecomposition, Matrix, inverse, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../examples/lmi-${name}.json`, import.meta.url), 'utf8')).problem;
const realParts = (A) => new EigenvalueDecomposition(A).realEigenvalues;
const scalars = (...names) => Object.fromEntries(names.map((name) => [name, 'scalar']));

describe('the examples', () => {
  it('a Lyapunov inequality gives the solution of the equation', async () => {
    const problem = example('lyapunov');
    const [At, I] = [new Matrix(problem.data.A).transpose(), Matrix.eye(3)];
    const expected = solve(
      At.kroneckerProduct(I).add(I.kroneckerProduct(At)),
      Matrix.columnVector(problem.data.Q.flat()).neg(),
    );
    const { solution, optimality } = await solved('lmi-model', problem);
    expectClose(solution.variables.P, expected.to1DArray(), 1e-6);
    expect(optimality).toBe('global');
    expect(solution.constraints.map(({ rank }) => rank)).toEqual([0, 3]);
    // The multiplier solves the dual equation A Z + Z A' + I = 0.
    const AZ = At.transpose().mmul(new Matrix(solution.constraints[0].dual));
    expectClose(AZ.transpose().add(AZ).add(I).to1DArray(), Array(9).fill(0), 1e-6);
  });

  it('state feedback reaches its decay rate', async () => {
    const problem = example('state-feedback');
    const { variables, margin } = (await solved('lmi-model', problem)).solution;
    const K = new Matrix(variables.Y).mmul(inverse(variables.X));
    const closedLoop = Matrix.columnVector(problem.data.B).mmul(K).add(problem.data.A);
    expect(Math.max(...realParts(closedLoop))).toBeLessThan(-0.5);
    expect(margin).toBe(1e-6);
  });

  it('the bounded-real lemma gives the resonance peak, 1 / (2 z sqrt(1 - z^2))', async () =>
    expectClose(
      (await solved('lmi-model', example('bounded-real'))).solution.variables.g,
      1 / (0.2 * Math.sqrt(0.99)),
      1e-6,
    ));

  it('the max-cut relaxation has its known value, and rank one gives the cut', async () => {
    const problem = example('max-cut');
    expectClose((await solved('lmi-model', problem)).solution.objective, 2.5 * (1 + Math.cos(Math.PI / 5)), 1e-6);
    const cut = await solved('lmi-model', { ...problem, constraints: [...problem.constraints, 'rank(X) <= 1'] });
    expectClose(cut.solution.objective, 4, 1e-5);
    expect(cut.optimality).toBe('local');
  });

  it.each(['auto', 'newton'])("%s solves Orsi's Problem 11", async (method) => {
    const { variables, constraints } = (await solved('lmi-model', example('two-mass-spring'), { method })).solution;
    const gap = realParts(new Matrix(variables.X).sub(inverse(variables.Y))).sort((a, b) => a - b);
    // X - inv(Y) has rank 2, but for the shift eps.
    expect(gap[0]).toBeGreaterThan(0);
    expect(gap[1]).toBeLessThan(0.01 * gap[2]);
    expect(constraints[3].rank).toBeLessThanOrEqual(6);
  });

  it('a rank-one lifting solves the polynomial system', async () =>
    expectClose((await solved('lmi-model', example('polynomial-system'))).solution.variables.M[0], [1, 4, 3], 1e-6));
});

describe('objectives under rank bounds', () => {
  const moments = { variables: { M: { symmetric: 2 } }, constraints: ['M >= 0', 'rank(M) <= 1', 'M[0,0] == 1'] };

  it('finds a level that the relaxation does not give', async () => {
    // x^2 >= 4 and x >= -1, so the least x is 2; the relaxation allows -1.
    const constraints = [...moments.constraints, 'M[1,1] >= 4', 'M[0,1] >= -1'];
    expectClose(
      (await solved('lmi-model', { ...moments, constraints, minimize: 'M[0,1] + 10' })).solution.objective,
      12,
      1e-4,
    );
  });

  it('does not call an objective that runs away solved', async () =>
    expect((await attempt('lmi-model', { ...moments, maximize: 'M[1,1]' })).status).toBe('inaccurate'));

  it('minimises a rank', async () => {
    const problem = {
      variables: { X: { symmetric: 4 } },
      constraints: ['0 <= X', 'diag(X) == 1', 'X[0,1] == 0'],
      minimize: 'rank(X)',
    };
    expect((await solved('lmi-model', problem)).solution.objective).toBe(2);
  });

  it.each([-3, 3])('follows the start %s', async (x) => {
    const problem = {
      ...moments,
      constraints: [...moments.constraints, 'M[1,1] == 4'],
      start: {
        M: [
          [1, x],
          [x, 4],
        ],
      },
    };
    expectClose((await solved('lmi-model', problem)).solution.variables.M[0][1], 2 * Math.sign(x), 1e-6);
  });

  it('sends each method to the models that it can serve', () => {
    expect(refusal('lmi-model', moments, { method: 'interior-point' }).message).toMatch(/These can: auto, newton/);
    expect(refusal('lmi-model', example('lyapunov'), { method: 'newton' }).message).toMatch(
      /These can: auto, interior-point$/,
    );
  });
});

it('gives strict inequalities the margin asked for', async () => {
  const { solution } = await solved('lmi-model', {
    variables: scalars('x'),
    constraints: ['x > 1'],
    minimize: 'x',
    margin: 0.25,
  });
  expectClose(
    [solution.variables.x, solution.constraints[0].minEigenvalue, solution.constraints[0].dual],
    [1.25, 0.25, 1],
    1e-6,
  );
});

it('solves entrywise constraints, on diagonal and rectangular variables', async () => {
  const variables = { K: { shape: [1, 2] }, D: { diagonal: 2 } };
  const problem = {
    variables,
    constraints: ['K .<= 3', 'K .>= [1 -2]', "diag(D) == 2*K'"],
    maximize: 'D[0,0] - D[1,1]',
  };
  expectClose((await solved('lmi-model', problem)).solution.variables.D, [6, 0, 0, -4], 1e-6);
});

it('proves that an unstable system has no Lyapunov function', async () => {
  const problem = {
    variables: { P: { symmetric: 2 } },
    data: {
      A: [
        [0.1, 1],
        [0, -1],
      ],
    },
    constraints: ["A'*P + P*A < 0", 'P > 0'],
  };
  const { status, solution } = await attempt('lmi-model', problem);
  expect(status).toBe('infeasible');
  expect(solution.certificate.duals).toHaveLength(2);
  expect(
    (
      await attempt('lmi-model', {
        ...problem,
        data: {
          A: [
            [-0.1, 1],
            [0, -1],
          ],
        },
      })
    ).status,
  ).toBe('solved');
});

it('gives the direction of an unbounded model by name', async () => {
  const { status, solution } = await attempt('lmi-model', {
    variables: scalars('x'),
    constraints: ['x >= 1'],
    maximize: '2*x',
  });
  expect(status).toBe('unbounded');
  expectClose(solution.certificate.direction.x, 0.5, 1e-9);
});

it('warns of entries that may have been counted from 1', async () => {
  const problem = { variables: { X: { symmetric: 2 } }, constraints: ['X >= 0', 'X(1,1) == 1'] };
  expect((await solved('lmi-model', problem)).warnings.join()).toMatch(/count from 0/);
});

it('checks the variables that it returns', async () => {
  const shrink = ({ variables }) => variables.P.data.set(variables.P.data.map((value) => 0.99 * value));
  expect(await failedChecksAfter('lmi-model', example('lyapunov'), shrink)).toContain('minEigenvalue');
  const strict = { variables: scalars('x'), constraints: ['x > 1000'], minimize: 'x' };
  expect(await failedChecksAfter('lmi-model', strict, ({ variables }) => (variables.x = 1000))).toEqual([
    'strictMargin',
  ]);
});
