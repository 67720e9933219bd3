/** Lays a compiled model out as an SDP, with rank bounds on some of its blocks. */
import { type Path, reject, requireShape } from '../../formats/input-error.js';
import { unknownName } from '../../formats/suggest.js';
import { identity } from '../../linalg/matrix.js';
import { toDense } from '../../linalg/sparse.js';
import type { Affine } from '../../optim/lmi/affine.js';
import { minus, scaledBy } from '../../optim/lmi/algebra.js';
import { type RankLmi, rankLmi } from '../../optim/rank-lmi/problem.js';
import { type SdpProgram, sdpProgram } from '../../optim/sdp/solve-sdp.js';
import { type CompiledModel, compile, onLine } from './compile.js';
import { type Constraint, isMultipleOf } from './language/constraint.js';
import { fail } from './language/fault.js';
import type { ModelInput } from './schema.js';
import { type Variables, pointOf } from './variables.js';

/** Where a constraint went: to a block, or to rows from `at` on. A rank bound points at its block. */
export interface Place {
  part: 'blocks' | 'nonnegative' | 'zero';
  at: number;
}

export interface Model extends CompiledModel, RankLmi {
  system: SdpProgram;
  places: Place[];
  margin: number;
  /** The block whose rank is the objective, if any. */
  minimal: number[];
  start?: Float64Array;
}

export function hasRankBounds({ maxRanks }: Model): boolean {
  return maxRanks.some((bound) => bound !== undefined);
}

/** The constraint that makes F semidefinite, which a bound on its rank needs. */
function semidefiniteTwin(constraints: Constraint[], path: Path, { F, column }: { F: Affine; column: number }): number {
  const index = constraints.findIndex(
    (other) => other.type === 'semidefinite' && !other.strict && isMultipleOf(F, other.F),
  );
  const reason =
    'a rank needs an expression that the model also makes semidefinite; add a constraint that this same expression is >= 0';
  return index >= 0 ? index : onLine(path, () => fail(column, reason));
}

function readStart(start: NonNullable<ModelInput['start']>, variables: Variables): Float64Array {
  const values = Object.entries(start).map(([name, A]) => {
    const F =
      variables.byName.get(name) ??
      reject(['start', name], unknownName('variable', name, [...variables.byName.keys()]));
    requireShape(['start', name], A, F.rows, F.cols, 'like the variable');
    return [name, toDense(A)];
  });
  return pointOf(variables, Object.fromEntries(values));
}

function layOut(input: ModelInput): Model {
  const compiled = compile(input);
  const { constraints, goal, variables } = compiled;
  const twins = constraints.map((constraint, k) =>
    constraint.type === 'rank' ? semidefiniteTwin(constraints, ['constraints', k], constraint) : -1,
  );
  const lowest = goal?.type === 'rank' ? semidefiniteTwin(constraints, ['minimize'], goal) : -1;

  const parts: Record<Place['part'], Affine[]> = { blocks: [], nonnegative: [], zero: [] };
  const sizes = { blocks: 0, nonnegative: 0, zero: 0 };
  const own = constraints.map((constraint, k): Place | undefined => {
    if (constraint.type === 'rank') return undefined;
    const { type, F } = constraint;
    const isBlock = F.rows > 1 || (F.rows === 1 && (twins.includes(k) || lowest === k));
    const part = type === 'semidefinite' ? (isBlock ? 'blocks' : 'nonnegative') : type;
    parts[part].push(
      constraint.type === 'semidefinite' && constraint.strict ? minus(F, identity(F.rows, input.margin)) : F,
    );
    const at = sizes[part];
    sizes[part] += part === 'blocks' ? 1 : F.rows * F.cols;
    return { part, at };
  });
  const places = own.map((place, k) => (place ?? own[twins[k]]) as Place);

  const maxRanks: (number | undefined)[] = parts.blocks.map(() => undefined);
  const minimal = places[lowest]?.part === 'blocks' ? [places[lowest].at] : [];
  for (const block of minimal) maxRanks[block] = parts.blocks[block].rows;
  constraints.forEach((constraint, k) => {
    if (constraint.type !== 'rank' || constraint.maxRank >= constraint.F.rows) return;
    maxRanks[places[k].at] = Math.min(constraint.maxRank, maxRanks[places[k].at] ?? Infinity);
  });

  const minimize = goal && goal.type !== 'rank' ? scaledBy(goal.type === 'maximize' ? -1 : 1, goal.F) : undefined;
  const system = sdpProgram(variables.unknowns, { ...parts, minimize });
  const start = input.start && readStart(input.start, variables);
  return { ...compiled, ...rankLmi(system, maxRanks), system, places, margin: input.margin, minimal, start };
}

const models = new WeakMap<ModelInput, Model>();

/** A model's sizes and memory are known only once it is compiled, so those and `prepare` share one compilation. */
export function modelOf(input: ModelInput): Model {
  const model = models.get(input) ?? layOut(input);
  models.set(input, model);
  return model;
}
