/** The frame of every method: it places each connected part, seeks the least dimension if asked, and judges the fit. */
import { type Matrix, get, set, zeros } from '../../linalg/matrix.js';
import { maxAbs } from '../../linalg/vector.js';
import { leastRank } from '../../optim/psd/restarts.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { Method, MethodContext, Run } from '../method.js';
import { errorsAt, impliedNoise, rootMeanSquare, stationarity } from './checks.js';
import { type Network, aligned, networksOf, originOf, translated, unitOf, widened } from './network.js';
import type { Problem } from './problem.js';
import { refine } from './refine.js';
import { classicalScaling } from './scaling.js';
import type { Solution } from './schema.js';
import { ambiguities } from './warnings.js';

export type LocalizationMethod<Options = unknown> = Method<Problem, Solution, never, Options>;

/** Lays a network out in as many dimensions as `start` has, or fewer. The anchors need not end in their places. */
export type Layout = (network: Network, start: Matrix) => Steps<Matrix, Matrix>;

/** No dimension above this is tried for "minimal". */
export const HIGHEST_MINIMAL = 50;

function assemble(problem: Problem, networks: Network[], layouts: Matrix[], dimension: number): Solution {
  const { graph, anchors } = problem;
  const unit = unitOf(problem);
  const local = zeros(graph.size, dimension);
  networks.forEach((network, k) => {
    const P = aligned(network, widened(layouts[k], dimension));
    for (let c = 0; c < dimension; c++) network.points.forEach((point, i) => set(local, point, c, unit * get(P, i, c)));
  });
  const positions = translated(local, originOf(problem));
  const known = widened(anchors.positions, dimension);
  for (let c = 0; c < dimension; c++) anchors.indices.forEach((point, i) => set(positions, point, c, get(known, i, c)));
  const errors = errorsAt(problem, positions);
  return { positions, dimension, rmsError: rootMeanSquare(errors), maxError: maxAbs(errors) };
}

function* placeAll(
  problem: Problem,
  networks: Network[],
  dimension: number,
  layout: Layout,
): Steps<Solution, Solution> {
  const layouts = networks.map(({ size }) => zeros(size, dimension));
  const solution = (parts: Matrix[]): Solution => assemble(problem, networks, parts, dimension);
  yield { inner: true, point: () => solution(layouts) };
  for (const [k, network] of networks.entries()) layouts[k] = yield* classicalScaling(network, dimension);
  for (const [k, network] of networks.entries()) {
    if (network.measured === 0) continue;
    layouts[k] = yield* mapPoints(layout(network, layouts[k]), (P) => solution(layouts.with(k, P)));
  }
  return solution(layouts);
}

/** A relaxation does not reach an exact fit by itself, so where one is demanded its answer is refined. */
export function refinedIfExact({ noise }: Problem, tolerance: number, layout: Layout): Layout {
  if (noise > tolerance) return layout;
  return function* (network, start) {
    const relaxed = widened(yield* layout(network, start), start.cols);
    yield { inner: true, phase: 'refinement' };
    return yield* refine(network, relaxed, tolerance);
  };
}

export function* place(
  problem: Problem,
  { tolerance, warn }: MethodContext,
  layout: Layout,
  highest: number = HIGHEST_MINIMAL,
): Run<Solution> {
  const { dimension, minimal, noise, graph } = problem;
  const networks = networksOf(problem);
  if (!minimal) ambiguities(problem, dimension).forEach(warn);
  let last: Solution | undefined;
  const top = minimal ? Math.max(dimension, Math.min(highest, graph.size - (problem.radius ? 0 : 1))) : dimension;
  const found = yield* leastRank(dimension, top, function* (trial) {
    last = yield* placeAll(problem, networks, trial, layout);
    return impliedNoise(problem, last.positions) <= Math.max(noise, tolerance) ? last : undefined;
  });
  if (!found) {
    const message = `No positions were found that fit the distances to within problem.noise (${noise}), which proves nothing; try a higher dimension or another seed, or raise noise.`;
    return { stop: 'not_found', solution: last, message };
  }
  if (minimal) ambiguities(problem, found.dimension).forEach(warn);
  const misfit = impliedNoise(problem, found.positions);
  if (misfit <= tolerance)
    return { stop: 'converged', solution: found, optimality: found.dimension === dimension ? 'global' : 'feasible' };
  if (!problem.noiseIsGiven) {
    warn(
      `The fit is not exact: errors of ${(100 * misfit).toPrecision(2)}% in the distances would explain it. If they are better than that, some positions are wrong; set problem.noise to have such a fit refused.`,
    );
  }
  const local = stationarity(problem, found.positions) <= Math.sqrt(tolerance);
  return { stop: 'converged', solution: found, optimality: local ? 'local' : 'feasible' };
}
