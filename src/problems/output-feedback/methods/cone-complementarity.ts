/**
 * El Ghaoui, Oustry and AitRami (1997): over the LMIs, tr(X Y) is least where X = inv(Y). Linearise it at the last
 * point, minimise tr(Yk X + Xk Y), and repeat.
 */
import { z } from 'zod';
import { innerProduct, shiftDiagonal } from '../../../linalg/arithmetic.js';
import { type Matrix, blockMatrix, identity, zeros } from '../../../linalg/matrix.js';
import { gram } from '../../../linalg/products.js';
import { range } from '../../../linalg/vector.js';
import { valueAt } from '../../../optim/lmi/affine.js';
import { type RankLmiSearch, verdictAt } from '../../../optim/rank-lmi/problem.js';
import { minimizeTrace } from '../../../optim/rank-lmi/trace.js';
import type { Method } from '../../method.js';
import { design } from '../design.js';
import type { Conditions } from '../lmi/conditions.js';
import { levelIterationsOption, marginOption } from '../lmi/options.js';
import { type Attempt, refusesLmi, synthesise } from '../lmi/synthesis.js';
import type { Problem } from '../problem.js';
import type { Certificate, Solution } from '../schema.js';

const options = z.strictObject({
  eps: marginOption(1e-6),
  levelIterations: levelIterationsOption(30),
  restarts: z
    .int()
    .min(0)
    .max(100)
    .default(4)
    .describe('After a failure, how often to begin again from a random linearisation.'),
  rounds: z.int().min(1).max(1e6).default(100).describe('The most SDPs in one search.'),
});

type Options = z.output<typeof options>;

/** It ends when the linearised objective, which never rises, falls by less than the share `tolerance`. */
function* linearise(
  conditions: Conditions,
  first: () => Matrix,
  { eps, rounds }: Options,
  tolerance: number,
): RankLmiSearch {
  const n = conditions.X.rows;
  let [X, Y] = [first(), first()];
  for (let round = 1, least = Infinity; ; round++) {
    // prettier-ignore
    const weight = blockMatrix([[Y, zeros(n)], [zeros(n), X]]);
    const relaxed = yield* minimizeTrace(conditions, { accuracy: eps / 100, weightOf: () => weight });
    if (relaxed.status === 'infeasible') return relaxed;
    const [nextX, nextY] = [valueAt(conditions.X, relaxed.x), valueAt(conditions.Y, relaxed.x)];
    const value = innerProduct(Y, nextX) + innerProduct(X, nextY);
    if (round >= rounds || value > least * (1 - tolerance)) return verdictAt(conditions, relaxed.x, eps);
    // The first weights are not a point of the LMIs, so their value bounds nothing.
    [X, Y, least] = [nextX, nextY, round > 1 ? value : Infinity];
  }
}

export const coneComplementarity: Method<Problem, Solution, Certificate, Options> = {
  name: 'cone-complementarity',
  summary: 'A sequence of SDPs that drive X Y towards the identity, then an SDP for the controller.',
  reference: 'El Ghaoui, Oustry and AitRami (1997)',
  options,
  refuses: refusesLmi,
  run(problem, context) {
    const { options: settings, random, tolerance } = context;
    const n = problem.plant.A.rows;
    const randomWeight = (): Matrix => shiftDiagonal(gram(random.normalMatrix(n, n)), 1e-3);
    const attempts = range(1 + settings.restarts).map((restart): Attempt => ({
      margins: { dissipation: settings.eps, coupling: 0 },
      search: (conditions) =>
        linearise(conditions, restart === 0 ? () => identity(n) : randomWeight, settings, tolerance),
    }));
    return design(problem, context, (task) => synthesise(task, attempts, settings.levelIterations));
  },
};
