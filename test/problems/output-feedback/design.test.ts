import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toRows } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/linalg/random.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { plantedPlant, twoMasses } from '../../support/plants.js';
import { attempt, solved } from '../../support/solving.js';
import { decayOf, sweptPeak } from './oracle.js';

const KIND = 'output-feedback';
const METHODS = ['auto', 'nonsmooth', 'newton', 'alternating-projection', 'cone-complementarity'];
const stabilize = (decay) => ({ type: 'stabilize', decay });
const times = (factor, rows) => rows.map((row) => row.map((entry) => factor * entry));

/** Solves, and expects the reported decay to survive an independent recomputation. */
async function designed(problem, method = 'auto', rest = {}) {
  const { solution } = await solved(KIND, problem, { method, ...rest });
  expect(decayOf(problem, solution.controller) / solution.decay).toBeCloseTo(1, 5);
  expect(solution.decay).toBeGreaterThanOrEqual((problem.objective?.decay ?? 0) * (1 - 1e-9));
  return solution;
}

/** dx = a x + w + u, z = [x; u], y = x. */
const scalar = (a) => ({ A: [[a]], B: [[1]], C: [[1]], B1: [[1]], C1: [[1], [0]], D12: [[0], [1]] });
// prettier-ignore
const doubleIntegrator = { A: [[0, 1], [0, 0]], B: [[0], [1]], C: [[1, 0], [0, 1]] };
// prettier-ignore
const regulator = { ...doubleIntegrator, B1: [[1, 0], [0, 1]], C1: [[1, 0], [0, 1], [0, 0]], D12: [[0], [0], [1]] };

describe.each(METHODS)('%s', (method) => {
  const slack = method === 'auto' || method === 'nonsmooth' ? 1e-5 : 0.02;

  it('gives two masses a decay of 0.2 at order 2', async () => {
    const { order, poles } = await designed({ ...twoMasses, order: 2, objective: stabilize(0.2) }, method);
    expect([order, poles.length]).toEqual([2, 6]);
  });

  it.each([false, true])('stabilises planted plants with a D (discrete: %s)', async (discrete) => {
    const cases = fc.asyncProperty(randoms, fc.nat(1), async (random, order) => {
      const plant = { ...plantedPlant(random, 3, 2, 2, discrete), D: toRows(random.normalMatrix(2, 2)) };
      await designed({ ...plant, order, objective: stabilize(0.05) }, method);
    });
    await fc.assert(cases, { numRuns: 3 });
  });

  it.each([1e-8, 1e8])('is indifferent to units of %d', async (unit) => {
    const { A, B, C } = plantedPlant(new Random(3), 3, 2, 2);
    await designed({ A: times(unit, A), B, C, objective: stabilize(0.1 * unit) }, method);
    await designed({ A, B: times(unit, B), C: times(unit, C), objective: stabilize(0.1) }, method);
  });

  it.each([
    ['hinf', scalar(-1), Math.SQRT1_2],
    ['h2', regulator, Math.sqrt(2 * Math.sqrt(3))],
    ['h2', { ...scalar(1), sampleTime: 0.5 }, Math.sqrt((1 + Math.sqrt(5)) / 2)],
    ['h2', { A: [[0]], B: [[1]], C: [[1]], B1: [[1, 0]], C1: [[1]], D21: [[0, 1]] }, 1],
  ])('reaches the known least %s norm', async (type, plant, least) => {
    const norm = (await designed({ ...plant, objective: { type } }, method))[`${type}Norm`];
    expect(norm / least).toBeGreaterThan(1 - 1e-8);
    expect(norm / least).toBeLessThan(1 + slack);
  });

  it.each([undefined, 0.1])('meets an H-infinity level with every direct term (sampleTime %s)', async (sampleTime) => {
    // prettier-ignore
    const plant = {
      A: [[0.5, 1], [-0.3, 1.1]], B: [[0], [1]], C: [[1, 0.5]], D: [[0.2]], sampleTime,
      B1: [[0.3, 0], [1, 0]], C1: [[1, 0], [0, 0]], D11: [[0.1, 0], [0, 0]], D12: [[0], [0.5]], D21: [[0, 0.4]],
    };
    const { controller, hinfNorm } = await designed(
      { ...plant, order: 2, objective: { type: 'hinf', level: 4 } },
      method,
    );
    expect(hinfNorm).toBeLessThanOrEqual(4);
    expect(sweptPeak(plant, controller) / hinfNorm).toBeLessThan(1 + 1e-7);
    expect(sweptPeak(plant, controller) / hinfNorm).toBeGreaterThan(0.995);
  });

  it('maximises the decay within maxGain', async () => {
    const { decay, controller } = await designed(
      { A: [[1]], B: [[2]], C: [[1]], maxGain: 3, objective: { type: 'max-decay' } },
      method,
    );
    expect(Math.abs(controller.D[0][0])).toBeLessThanOrEqual(3);
    expect(decay).toBeGreaterThan(5 * (1 - slack));
  });

  it('says not_found, never infeasible, when a static gain cannot do', async () => {
    const methodOptions = {
      newton: { patience: 20 },
      nonsmooth: { starts: 5 },
      'alternating-projection': { rounds: 3 },
    }[method];
    const { status } = await attempt(KIND, { ...doubleIntegrator, C: [[1, 0]] }, { method, methodOptions });
    expect(status).toBe('not_found');
  });
});

describe('two masses and a spring', () => {
  it.each([0.42, 0.46])('newton reaches the published decay %d', (decay) =>
    designed({ ...twoMasses, order: 2, objective: stabilize(decay) }, 'newton'),
  );

  it('max-decay comes near the known best, sqrt(15) / 5', async () => {
    const { decay } = await designed({ ...twoMasses, order: 2, objective: { type: 'max-decay' } });
    expect(decay).toBeGreaterThan(0.76);
    expect(decay).toBeLessThan(Math.sqrt(15) / 5);
  });

  it('the minimal order is 2, and bare stability comes with a margin and a modest gain', async () => {
    const { order, decay, gain } = await designed({ ...twoMasses, order: 'minimal' });
    expect(order).toBe(2);
    expect(decay).toBeGreaterThan(0.03);
    expect(gain).toBeLessThan(10);
  });
});

describe('auto', () => {
  it('returns a static gain as D, with the other matrices empty', async () => {
    const { controller } = await designed({ ...regulator, objective: { type: 'h2' } });
    expect(controller).toMatchObject({ A: [], B: [], C: [] });
    expectClose(controller.D, [[-1, -Math.sqrt(3)]], 1e-3);
  });

  it('finds the LQG controller, which must be strictly proper', async () => {
    const plant = { ...scalar(0), B1: [[1, 0]], D21: [[0, 1]] };
    const { controller, h2Norm } = await designed({ ...plant, order: 1, objective: { type: 'h2' } });
    expect(controller.D).toEqual([[0]]);
    expect(h2Norm).toBeCloseTo(Math.SQRT2, 6);
    const { status, warnings } = await attempt(KIND, { ...plant, objective: { type: 'h2' } });
    expect([status, warnings.join()]).toEqual(['not_found', expect.stringContaining('order 1 or more')]);
  });

  it.each([0, 2])('keeps a decentralised controller of order %d decentralised', async (order) => {
    // prettier-ignore
    const plant = { A: [[1, 2], [0.5, 0.3]], B: [[1, 0.2], [0, 1]], C: [[1, 0], [0.4, 1]], D: [[0, 0.1], [0.1, 0]] };
    // prettier-ignore
    const { controller } = await designed({ ...plant, order, structure: [[true, false], [false, true]] });
    const crossTerms = Object.values<number[][]>(controller).flatMap((M) => (M.length > 0 ? [M[0][1], M[1][0]] : []));
    expect(crossTerms.every((entry) => entry === 0)).toBe(true);
  });

  it('takes a pattern on the whole controller', async () => {
    // prettier-ignore
    const { controller } = await designed({ A: [[1]], B: [[1]], C: [[1]], order: 1, structure: [[1, 1], [1, 0]] });
    expect(controller.D).toEqual([[0]]);
  });

  it('ends, and warns, where more gain always helps', async () => {
    const { warnings, solution } = await solved(KIND, { ...doubleIntegrator, objective: { type: 'max-decay' } });
    expect(solution.decay).toBeGreaterThan(100);
    expect(warnings.join()).toMatch(/maxGain/);
  });

  it('stops short of deadbeat control, whose decay rounding would decide', async () => {
    // prettier-ignore
    const plant = { A: [[1, 1, 0], [0, 1, 1], [0, 0, 1]], B: [[0], [0], [1]], C: [[1, 0, 0], [0, 1, 0], [0, 0, 1]] };
    const { spectralRadius } = await designed({ ...plant, sampleTime: 0.1, objective: { type: 'max-decay' } });
    expect(spectralRadius).toBeLessThan(0.05);
  });

  it('takes an identified model as it is', async () => {
    const inputs = Array.from(new Random(1).normalVector(80));
    let state = 0;
    const outputs = inputs.map((input) => (state = 0.9 * state + input));
    const { model } = (await solved('system-identification', { inputs, outputs, order: 1, center: false })).solution;
    await designed({ ...model, objective: stabilize(0.5) });
  });
});
