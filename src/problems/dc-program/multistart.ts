/** Local searches from one start after another, and the best of their ends. */
import type { Random } from '../../linalg/random.js';
import { scale, vectorOf } from '../../linalg/vector.js';
import { projectBox } from '../../optim/projections/convex.js';
import type { MethodContext, Run } from '../method.js';
import { type Descent, type End, LocalSearch, STANDING } from './local-search.js';
import { type Problem, type Program, objectiveOf } from './problem.js';
import { totalOf } from './quadratic.js';
import type { Solution } from './schema.js';

/** In scaled units. */
const START_RANGE = 10;

/** Uniform on the part of the box that lies within the usual range of its point nearest to 0. */
function randomStart({ box: { lower, upper } }: Program, random: Random): Float64Array {
  const centre = projectBox(new Float64Array(lower.length), lower, upper);
  return vectorOf(centre.length, (i) =>
    random.uniform(Math.max(lower[i], centre[i] - START_RANGE), Math.min(upper[i], centre[i] + START_RANGE)),
  );
}

/** `goesOn` says whether to try another start. */
export function* multistart(
  problem: Problem,
  { tolerance, random, warn }: MethodContext,
  descent: Descent,
  goesOn: (starts: Solution['starts'], iterations: number) => boolean,
): Run<Solution> {
  const search = new LocalSearch(problem, descent, tolerance);
  const { program } = search;
  const ends: End[] = [];
  let best: End | undefined;
  const solution = (): Solution => {
    const x = best?.x ?? scale(program.length, search.z);
    const reachedBest = ends.filter(
      (end) => best && end.standing <= STANDING.feasible && search.tied(end, best),
    ).length;
    return {
      x,
      objective: objectiveOf(problem, x),
      violation: totalOf(problem.violations, x),
      starts: { tried: ends.length, reachedBest },
    };
  };
  do {
    const given = ends.length === 0 ? problem.start : undefined;
    search.z = given
      ? projectBox(scale(1 / program.length, given), program.box.lower, program.box.upper)
      : randomStart(program, random);
    yield { inner: true, phase: `start ${ends.length + 1}`, point: solution };
    const end = yield* search.from(search.z);
    ends.push(end);
    if (!best || search.beats(end, best)) best = end;
  } while (goesOn(solution().starts, search.iterations));

  const runaway =
    'A search ran off to infinity with the objective still falling, so the program is probably unbounded; add bounds.';
  if (best.standing === STANDING.diverged) return { stop: 'not_found', solution: solution(), message: runaway };
  if (ends.some(({ standing }) => standing === STANDING.diverged)) warn(runaway);
  if (best.standing !== STANDING.infeasible) return { stop: 'converged', solution: solution(), optimality: 'local' };
  const advice = problem.penalty === undefined ? 'try a feasible start, or bounds' : 'raise penalty, or leave it out';
  return {
    stop: 'not_found',
    solution: solution(),
    message: `No search met the constraints, which proves nothing; ${advice}.`,
  };
}
