/** Chooses the way by what makes x sparse. */
import type { z } from 'zod';
import { bestSubsetOptions } from '../../../optim/cardinality/best-subset.js';
import { runMethod } from '../../method.js';
import { coordinateDescent } from '../methods/coordinate-descent.js';
import { inertialIst } from '../methods/inertial-ist.js';
import { searchModel } from '../models.js';
import type { Problem } from '../problem.js';
import { type LevelSolver, type RegressionMethod, runLevels } from '../run.js';
import { sparsestFit } from './exact.js';
import { pricedSearch } from './priced.js';
import { isSignedProblem, signedLasso } from './signed.js';
import { type AutoSetting, searchSubset } from './subset.js';

/** The named method that `auto` leaves the problem to, if any. */
export function delegateFor(problem: Problem): RegressionMethod | undefined {
  if (problem.goal.type !== 'l1' || isSignedProblem(problem)) return undefined;
  return problem.set.type === 'box' ? coordinateDescent : inertialIst;
}

function bestSubsets(setting: AutoSetting): LevelSolver {
  const model = searchModel(setting.scaled, setting.model);
  return (count, start) => searchSubset(setting, model, count, start);
}

const SOLVERS = { subset: bestSubsets, exact: sparsestFit, l1: signedLasso, lq: pricedSearch, l0: pricedSearch };

export const auto: RegressionMethod<z.output<typeof bestSubsetOptions>> = {
  name: 'auto',
  summary: 'Coordinate descent for l1. Otherwise swap search with restarts, and a proof on small problems.',
  reference: 'Furnival and Wilson, 1974; Friedman, Hastie and Tibshirani, 2010',
  options: bestSubsetOptions,
  run(problem, context) {
    const delegate = delegateFor(problem);
    if (delegate) return runMethod(delegate, problem, context);
    return runLevels(problem, context, SOLVERS[problem.goal.type]);
  },
};
