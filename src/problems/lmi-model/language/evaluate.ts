/** Turns the tree of an expression into an affine matrix. */
import { unknownName } from '../../../formats/suggest.js';
import { allFinite } from '../../../linalg/vector.js';
import type { Affine } from '../../../optim/lmi/affine.js';
import { blockMatrixOf } from './block-matrix.js';
import { fail } from './fault.js';
import { FUNCTIONS, entryOf } from './functions.js';
import { Budget } from './limits.js';
import type { Expression, Link } from './parser.js';
import {
  type Site,
  type Value,
  addValues,
  countOf,
  divideValues,
  multiplyValues,
  numberValue,
  scaleValue,
  transposeValue,
} from './value.js';

export const RESERVED_NAMES = ['I', 'rank', ...FUNCTIONS.keys()];

/** The argument, if `expression` is rank(...). */
export function rankArgument(expression: Expression): Expression | undefined {
  if (expression.type !== 'application' || expression.target.type !== 'name' || expression.target.name !== 'rank')
    return undefined;
  return expression.args.length === 1 ? expression.args[0] : fail(expression.column, 'rank takes 1 argument');
}

export class Evaluator {
  readonly budget = new Budget();
  /** The least index written in round brackets, as MATLAB's users write indices that count from 1. */
  leastRoundIndex = Infinity;

  constructor(private readonly names: ReadonlyMap<string, Affine>) {}

  siteOf({ column }: { column: number }): Site {
    return { column, budget: this.budget };
  }

  evaluate(expression: Expression): Value {
    const site = this.siteOf(expression);
    switch (expression.type) {
      case 'number':
        return { ...numberValue(expression.value), open: expression.value === 0 ? 'zero' : undefined };
      case 'name':
        return this.lookUp(expression.name, site);
      case 'negation':
        return scaleValue(-1, this.evaluate(expression.operand), site);
      case 'transpose':
        return transposeValue(this.evaluate(expression.operand), site);
      case 'chain':
        return expression.links.reduce((value, link) => this.apply(value, link), this.evaluate(expression.first));
      case 'blocks': {
        const cells = expression.rows.map((band) =>
          band.map((cell) => ({ value: this.evaluate(cell), site: this.siteOf(cell) })),
        );
        return { F: blockMatrixOf(cells, site) };
      }
      case 'application':
        return { F: this.call(expression, site) };
    }
  }

  private lookUp(name: string, { column }: Site): Value {
    const F = this.names.get(name);
    if (F) return { F };
    if (name === 'I') return { ...numberValue(1), open: 'identity' };
    if (name === 'rank') fail(column, 'rank(...) must stand alone, as in rank(X) <= 2');
    if (FUNCTIONS.has(name)) fail(column, `${name} is a function, and needs arguments in round brackets`);
    const isProduct = name.length > 1 && [...name].every((letter) => this.names.has(letter));
    return fail(
      column,
      isProduct
        ? `unknown name "${name}"; a product needs a *, as in ${[...name].join('*')}`
        : unknownName('name', name, [...this.names.keys(), ...RESERVED_NAMES]),
    );
  }

  private apply(left: Value, link: Link): Value {
    const site = this.siteOf(link);
    const right = this.evaluate(link.operand);
    const operation = link.operator === '*' ? multiplyValues : link.operator === '/' ? divideValues : addValues;
    const value = operation(left, link.operator === '-' ? scaleValue(-1, right, site) : right, site);
    return allFinite(value.F.constant.data) && allFinite(value.F.linear.values)
      ? value
      : fail(site.column, 'the numbers overflow here');
  }

  private call({ target, args, round }: Expression & { type: 'application' }, site: Site): Affine {
    const called = round && target.type === 'name' ? FUNCTIONS.get(target.name) : undefined;
    if (called) {
      if (!called.arities.includes(args.length))
        fail(site.column, `this function takes ${called.arities.join(' or ')} arguments, not ${args.length}`);
      return called.call(
        args.map((arg) => this.evaluate(arg)),
        site,
      );
    }
    const matrix = this.evaluate(target);
    const indices = args.map((arg) => this.evaluate(arg));
    const entry = entryOf(matrix, indices, site);
    if (round)
      this.leastRoundIndex = Math.min(
        this.leastRoundIndex,
        ...indices.map((index) => countOf(index, site, 'an index')),
      );
    return entry;
  }
}
