/** Reads a model's text into constraints and an objective on affine matrices. */
import { type Path, reject } from '../../formats/input-error.js';
import { toDense } from '../../linalg/sparse.js';
import { type Affine, affine } from '../../optim/lmi/affine.js';
import { type Constraint, compileConstraint } from './language/constraint.js';
import { Evaluator, RESERVED_NAMES, rankArgument } from './language/evaluate.js';
import { ModelFault, fail } from './language/fault.js';
import { MAX_ENTRIES } from './language/limits.js';
import { parseComparison, parseExpression } from './language/parser.js';
import { closed, isScalar, sizeOf } from './language/value.js';
import type { ModelInput } from './schema.js';
import { type Variables, declareVariables } from './variables.js';

export type Goal = { type: 'minimize' | 'maximize'; F: Affine } | { type: 'rank'; F: Affine; column: number };

export interface CompiledModel {
  variables: Variables;
  constraints: Constraint[];
  goal?: Goal;
  /** Entries are written X(i, j) and no index is 0, as if they counted from 1. */
  mayCountFromOne: boolean;
}

/** Runs `read` on one line of the model, and reports its fault with the line and the column. */
export function onLine<T>(path: Path, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ModelFault)) throw error;
    const line = path.length > 1 ? `constraint ${String(path[1])}` : String(path[0]);
    return reject(path, `${line}, column ${error.column}: ${error.message}`, error.fault);
  }
}

function namesOf({ data, variables: declared }: ModelInput, variables: Variables): Map<string, Affine> {
  const names = new Map<string, Affine>(variables.byName);
  for (const [field, record] of Object.entries({ variables: declared, data })) {
    const reserved = RESERVED_NAMES.find((name) => Object.hasOwn(record, name) && !(name === 'I' && field === 'data'));
    if (reserved) reject([field, reserved], `${reserved} is a word of the language; choose another name`);
  }
  let entries = 0;
  for (const [name, A] of Object.entries(data)) {
    if (names.has(name)) reject(['data', name], 'is also the name of a variable');
    entries += A.rows * A.cols;
    if (entries > 4 * MAX_ENTRIES)
      reject(['data', name], `the data may have ${4 * MAX_ENTRIES} entries in all`, 'too-large');
    names.set(name, affine(toDense(A)));
  }
  return names;
}

function compileGoal(evaluator: Evaluator, type: 'minimize' | 'maximize', text: string): Goal {
  const expression = parseExpression(text);
  const argument = rankArgument(expression);
  if (argument && type === 'maximize') fail(expression.column, 'a rank can only be minimised');
  const site = evaluator.siteOf(argument ?? expression);
  const value = evaluator.evaluate(argument ?? expression);
  const F = closed(value, site);
  if (argument) return { type: 'rank', F, column: site.column };
  return isScalar(value) ? { type, F } : fail(site.column, `size mismatch: an objective is a scalar, not ${sizeOf(F)}`);
}

export function compile(input: ModelInput): CompiledModel {
  if (input.minimize !== undefined && input.maximize !== undefined)
    reject(['maximize'], 'give minimize or maximize, not both');
  const variables = declareVariables(input.variables);
  const evaluator = new Evaluator(namesOf(input, variables));
  const constraints = input.constraints.map((text, k) =>
    onLine(['constraints', k], () => compileConstraint(evaluator, parseComparison(text))),
  );
  const sense = input.maximize === undefined ? 'minimize' : 'maximize';
  const text = input[sense];
  const goal = text === undefined ? undefined : onLine([sense], () => compileGoal(evaluator, sense, text));
  const { leastRoundIndex } = evaluator;
  return { variables, constraints, goal, mayCountFromOne: leastRoundIndex > 0 && leastRoundIndex < Infinity };
}
