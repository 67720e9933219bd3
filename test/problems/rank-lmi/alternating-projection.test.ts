import { expect, it } from 'vitest';
import { fromColumns } from '../../../src/linalg/matrix.js';
import { projectOnRanks } from '../../../src/optim/rank-lmi/rank-projection.js';
import { finish } from '../../../src/optim/steps.js';
import { rankLmi } from '../../../src/problems/rank-lmi/kind.js';
import { expectClose } from '../../support/numbers.js';
import { orsiProblem } from '../../support/rank-lmi-family.js';
import { attempt, solved } from '../../support/solving.js';

const method = 'alternating-projection';

/** [x 1; 1 y], of rank one on the hyperbola x y = 1. */
// prettier-ignore
const hyperbola = { F0: [[0, 1], [1, 0]], F: [[[1, 0], [0, 0]], [[0, 0], [0, 1]]], maxRank: 1 };

it('projects on the hyperbola along its normal', () => {
  // prettier-ignore
  const family = { offset: Float64Array.of(0, 1, 1, 0), Q: fromColumns([[1, 0, 0, 0], [0, 0, 0, 1]]), blocks: [{ order: 2, maxRank: 1 }] };
  const [x, y] = finish(projectOnRanks(family, Float64Array.of(3, 1), { rho: 100, admmIterations: 1000 }, 1e-10));
  expectClose([x * y, (x - 3) * x], [1, (y - 1) * y], 1e-3);
});

it.each([false, true])('meets an inequality and an equality on the hyperbola (Dykstra: %s)', async (dykstra) => {
  const rest = { method, methodOptions: { dykstra } };
  const bounded = await solved('rank-lmi', { blocks: [hyperbola], inequalities: { A: [[-1, 0]], b: [-3] } }, rest);
  expect(bounded.solution.x[0]).toBeGreaterThan(3 - 1e-5);
  expect(bounded.solution.x[0] * bounded.solution.x[1]).toBeCloseTo(1, 4);
  const fixed = await solved('rank-lmi', { blocks: [hyperbola], equalities: { A: [[1, -4]], b: [0] } }, rest);
  expectClose(fixed.solution.x, [2, 0.5], 1e-5);
});

it('solves the example, a planted problem, a minimal rank and a problem with no bound', async () => {
  const ranks = async (problem) =>
    (await solved('rank-lmi', problem, { method })).solution.blocks.map(({ rank }) => rank);
  expect(await ranks(rankLmi.example)).toEqual([1]);
  expect((await ranks(orsiProblem(10, 1)))[1]).toBeLessThanOrEqual(5);
  expect(await ranks({ blocks: [{ ...hyperbola, maxRank: 'minimal' }] })).toEqual([1]);
  expect(await ranks({ blocks: [{ ...hyperbola, maxRank: undefined }] })).toHaveLength(1);
});

it('proves LMIs without a solution infeasible', async () => {
  const problem = { blocks: [hyperbola], inequalities: { A: [[1, 1]], b: [1] } };
  expect((await attempt('rank-lmi', problem, { method })).status).toBe('infeasible');
});
