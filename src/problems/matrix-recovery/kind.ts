/** Low-rank matrix recovery: find a matrix from linear measurements of it, under linear constraints. */
import { range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { inertial } from '../low-rank/methods/inertial.js';
import { irls } from '../low-rank/methods/irls.js';
import { irucl } from '../low-rank/methods/irucl.js';
import { levelSet } from '../low-rank/methods/level-set.js';
import { paAp } from '../low-rank/methods/pa-ap.js';
import { smoothingMajorization } from '../low-rank/methods/smoothing-majorization.js';
import { svt } from '../low-rank/methods/svt.js';
import type { LowRankMethod } from '../low-rank/problem.js';
import { recovering, unconstrained } from './adapters.js';
import { auto, plan } from './auto/auto.js';
import { checkRecovery } from './checks.js';
import { checkCertificate } from './infeasibility.js';
import { measurementCount, recoveryMemory } from './memory.js';
import { admm, ppaSemismoothNewton, ppaSmoothingNewton } from './methods/jiang.js';
import { rfit } from './methods/rfit.js';
import { type RecoveryMethod, prepareRecovery } from './problem.js';
import { multipliersSchema, recoverySchema, recoverySolutionSchema } from './schema.js';

const factored: LowRankMethod[] = [svt, irls, irucl, smoothingMajorization, paAp, inertial, rfit, levelSet];
const methods: RecoveryMethod[] = [auto, ...factored.map(unconstrained), ppaSmoothingNewton, ppaSemismoothNewton, admm];

/** 27 sums, with scrambled signs, of the 36 entries of the product (i - 2)(j + 1). */
const exampleA = range(27).map((k) => range(36).map((l) => (((k + 2) * (l + 1) * (l + k + 5)) % 101 < 50 ? 1 : -1)));
const exampleB = exampleA.map((row) =>
  row.reduce((total, a, l) => total + a * (Math.floor(l / 6) - 2) * ((l % 6) + 1), 0),
);

export const matrixRecovery = defineKind({
  name: 'matrix-recovery',
  summary: 'Finds a low-rank matrix from linear measurements, exact or noisy, under optional linear constraints.',
  schema: recoverySchema,
  solutionSchema: recoverySolutionSchema,
  sizes: (input) => ({ rows: input.shape[0], cols: input.shape[1], measurements: measurementCount(input) }),
  memory: recoveryMemory,
  prepare: prepareRecovery,
  defaults: { tolerance: 1e-6, maxIterations: 10_000 },
  methods: methods.map(recovering),
  plan,
  check: checkRecovery,
  certificate: { schema: multipliersSchema, check: checkCertificate },
  example: { shape: [6, 6], operator: { type: 'matrix', A: exampleA }, b: exampleB },
});
