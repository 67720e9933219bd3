import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromRows, toRows } from '../../../src/linalg/matrix.js';
import { multiply, multiplyNT } from '../../../src/linalg/products.js';
import { orthonormalize } from '../../../src/linalg/qr.js';
import { checkCertificate } from '../../../src/problems/output-feedback/fixed-modes.js';
import { prepare } from '../../../src/problems/output-feedback/problem.js';
import { schema } from '../../../src/problems/output-feedback/schema.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { twoMasses } from '../../support/plants.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'output-feedback';
// prettier-ignore
const plant = {
  A: [[1, 1], [0, -1]], B: [[1, 0], [0, 1]], C: [[1, 0], [0, 1]],
  B1: [[1], [1]], C1: [[1, 0]],
};

function rotated({ A, B, C, ...rest }, random) {
  const Q = orthonormalize(random.normalMatrix(A.length, A.length));
  return {
    ...rest,
    A: toRows(multiplyNT(multiply(Q, fromRows(A)), Q)),
    B: toRows(multiply(Q, fromRows(B))),
    C: toRows(multiplyNT(fromRows(C), Q)),
  };
}

describe('a spoiled solution', () => {
  // prettier-ignore
  it.each([
    ['decay', {}, ({ controller }) => controller.D.data.fill(0)],
    ['structure', { structure: [[1, 0], [0, 1]] }, ({ controller }) => (controller.D.data[1] = 1e-12)],
    ['maxGain', { maxGain: 5 }, ({ controller }) => (controller.D.data[0] = -6)],
    ['wellPosed', { D: [[1, 0], [0, 0]] }, ({ controller }) => controller.D.data.set([1 + 1e-10, 0, 0, 0])],
    ['hinfNorm', { objective: { type: 'hinf', level: 1 } }, ({ controller }) => controller.D.data.set([-1.1, 0, 0, 0])],
    ['poleError', {}, ({ poles }) => (poles[1][0] -= 0.01)],
    ['figureError', {}, (solution) => (solution.h2Norm *= 0.99)],
    ['orderError', {}, (solution) => (solution.order = 1)],
  ])('fails %s', async (name, extra, tamper) => {
    expect(await failedChecksAfter(KIND, { ...plant, ...extra }, tamper)).toContain(name);
  });
});

describe('a fixed mode', () => {
  // prettier-ignore
  it.each([
    ['uncontrollable', [2, 0], { A: [[2, 0], [1, -1]], B: [[0], [1]], C: [[1, 1]] }],
    ['unobservable', [0.5, 3], { A: [[0.5, 3, 1], [-3, 0.5, 0], [0, 0, -1]], B: [[1], [0], [1]], C: [[0, 0, 1]] }],
    ['unobservable', [0, 0], { A: [[0, 1], [0, 0]], B: [[0], [1]], C: [[0, 1]] }],
    ['uncontrollable', [1, 0], { A: [[1, 0], [0, 1]], B: [[1], [1]], C: [[1, 0], [0, 1]] }],
    ['uncontrollable', [-1, 0], { A: [[-1, 0], [1, 0.5]], B: [[0], [1]], C: [[1, 1]], sampleTime: 1 }],
    ['uncontrollable', [-1, 0], { A: [[-1, 0], [1, 2]], B: [[0], [1]], C: [[1, 1]], objective: { type: 'stabilize', decay: 1.5 } }],
  ])('that is %s at %j is a proof, in any coordinates', async (defect, mode, problem) => {
    async function expectProof(posted) {
      const { status, message, solution } = await attempt(KIND, posted);
      expect(status).toBe('infeasible');
      expect(message).toContain(defect);
      expectClose(solution.certificate.mode, mode, 1e-7);
    }
    await expectProof(problem);
    await fc.assert(fc.asyncProperty(randoms, (random) => expectProof(rotated(problem, random))), { numRuns: 10 });
  });

  it('counts an input that the structure leaves unused as absent', async () => {
    // prettier-ignore
    const { status, message } = await attempt(KIND, { ...plant, A: [[3, 0], [0, -1]], structure: [[0, 0], [1, 1]] });
    expect([status, message]).toEqual(['infeasible', expect.stringMatching(/mode at 3 .* with this structure/)]);
  });

  // prettier-ignore
  it.each([
    ['stable', { A: [[-1e-6, 0], [0, 1]], B: [[0], [1]], C: [[1, 1]] }],
    ['only weakly coupled', { A: [[1, 0], [0, -1]], B: [[1e-13], [1]], C: [[1, 0]] }],
    ['exactly as fast as asked', { A: [[-1, 0], [0, 1]], B: [[0], [1]], C: [[1, 1]], objective: { type: 'stabilize', decay: 1 } }],
  ])('that is %s is no obstacle', (_, problem) => solved(KIND, problem));

  it('cannot be claimed falsely', () => {
    const problem = prepare(schema.parse(plant));
    const failed = (mode, vector) =>
      checkCertificate(problem, { mode, vector, defect: 'unobservable' }).flatMap(({ name, passed }) =>
        passed ? [] : [name],
      );
    // prettier-ignore
    const [along, none] = [[[1, 0], [0, 0]], [[0, 0], [0, 0]]];
    expect(failed([1, 0], along)).toEqual(['couplingError']);
    expect(failed([-2, 0], along)).toEqual(['modeDecay', 'eigenvectorError', 'couplingError']);
    expect(failed([1, 0], none)).toEqual(['vectorLengthError']);
  });
});

// prettier-ignore
it.each([
  ['/problem/B', { B: [[1]] }],
  ['/problem/D', { D: [[0, 0]] }],
  ['/problem/x0', { x0: [0] }],
  ['/problem/B1', { objective: { type: 'hinf' } }],
  ['/problem/C1', { B1: twoMasses.B }],
  ['/problem/D11', { B1: twoMasses.B, C1: twoMasses.C, D11: [[1]], objective: { type: 'h2' } }],
  ['/problem/objective/decay', { objective: { type: 'stabilize', decay: -1 } }],
  ['/problem/order', { order: -1 }],
  ['/problem/structure', { structure: [[1, 1]] }],
  ['/problem/structure/0/0', { structure: [[2]] }],
  ['/problem/structure', { structure: [[0]], order: 2 }],
])('refuses bad input at %s', (pointer, change) => {
  expect(refusal(KIND, { ...twoMasses, ...change }).pointer).toBe(pointer);
});

it('an LMI method refuses what its conditions cannot express', () => {
  // prettier-ignore
  for (const change of [{ structure: [[1, 0], [0, 1]] }, { D12: [[1, 0]], D21: [[1], [0]], objective: { type: 'h2' } }]) {
    expect(refusal(KIND, { ...plant, ...change }, { method: 'newton' }).message).toMatch(/These can: auto, nonsmooth$/);
  }
});
