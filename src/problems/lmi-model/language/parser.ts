/** Recursive descent over the grammar of docs/lmi-model.md. The text becomes a tree, and is never run as code. */
import { fail } from './fault.js';
import { MAX_DEPTH } from './limits.js';
import { type Token, tokenize } from './tokens.js';

/** An operand with the operator before it. */
export interface Link {
  operator: string;
  column: number;
  operand: Expression;
}

export type Expression = { column: number } & (
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  | { type: 'negation' | 'transpose'; operand: Expression }
  /** A sum or a product, from left to right. Being flat, a long one adds no depth. */
  | { type: 'chain'; first: Expression; links: Link[] }
  /** A function call, or an entry of a matrix. */
  | { type: 'application'; target: Expression; args: Expression[]; round: boolean }
  | { type: 'blocks'; rows: Expression[][] }
);

const RELATIONS = ['>=', '<=', '==', '>', '<', '.>=', '.<='] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Comparison {
  left: Expression;
  relation: Relation;
  column: number;
  right: Expression;
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;
  /** Directly inside a block matrix, where [a -b] has two entries and [a - b] has one. */
  private inBlocks = false;

  constructor(text: string) {
    this.tokens = tokenize(text);
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  sees(...symbols: readonly string[]): boolean {
    return this.next.type === 'symbol' && symbols.includes(this.next.text);
  }

  take(): Token {
    return this.tokens[this.position++];
  }

  unexpected(wanted: string): never {
    const { type, text, column } = this.next;
    const hint = (type === 'name' || type === 'number') && this.position > 0 ? '; a product needs a *' : '';
    fail(column, `expected ${wanted}, but found ${type === 'end' ? 'the end' : `"${text.slice(0, 20)}"`}${hint}`);
  }

  private expect(symbol: string): void {
    if (!this.sees(symbol)) this.unexpected(`"${symbol}"`);
    this.take();
  }

  private nested<T>(inBlocks: boolean, parse: () => T): T {
    if (++this.depth > MAX_DEPTH) fail(this.next.column, `the expression is nested more than ${MAX_DEPTH} deep`);
    const outer = this.inBlocks;
    this.inBlocks = inBlocks;
    const parsed = parse();
    this.inBlocks = outer;
    this.depth--;
    return parsed;
  }

  private startsEntry(): boolean {
    if (!this.inBlocks || !this.next.spaceBefore) return false;
    if (this.sees('+', '-')) return !this.tokens[this.position + 1].spaceBefore;
    return this.next.type === 'name' || this.next.type === 'number' || this.sees('(', '[');
  }

  private chain(operators: string[], operand: () => Expression): Expression {
    const first = operand();
    const links: Link[] = [];
    while (this.sees(...operators) && !this.startsEntry()) {
      const { text: operator, column } = this.take();
      links.push({ operator, column, operand: operand() });
    }
    return links.length === 0 ? first : { type: 'chain', column: first.column, first, links };
  }

  expression(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private signed(): Expression {
    if (!this.sees('+', '-')) return this.suffixed(this.primary());
    const { text, column } = this.take();
    const operand = this.nested(this.inBlocks, () => this.signed());
    return text === '-' ? { type: 'negation', column, operand } : operand;
  }

  private suffixed(target: Expression): Expression {
    if (!this.sees("'", '(', '[') || this.startsEntry()) return target;
    const { column } = target;
    const { text } = this.take();
    if (text === "'")
      return this.nested(this.inBlocks, () => this.suffixed({ type: 'transpose', column, operand: target }));
    const args = this.nested(false, () => this.list());
    this.expect(text === '(' ? ')' : ']');
    return this.nested(this.inBlocks, () =>
      this.suffixed({ type: 'application', column, target, args, round: text === '(' }),
    );
  }

  private list(): Expression[] {
    const items = [this.expression()];
    while (this.startsEntry() || (this.sees(',') && this.take())) items.push(this.expression());
    return items;
  }

  private primary(): Expression {
    const { type, column } = this.next;
    if (type === 'number') return { type, column, value: Number(this.take().text) };
    if (type === 'name') return { type, column, name: this.take().text };
    if (!this.sees('(', '[')) this.unexpected('a name, a number, "(" or "["');
    if (this.take().text === '(') {
      const inside = this.nested(false, () => this.expression());
      this.expect(')');
      return inside;
    }
    const rows = [this.nested(true, () => this.list())];
    while (this.sees(';') && this.take() && !this.sees(']')) rows.push(this.nested(true, () => this.list()));
    this.expect(']');
    return { type: 'blocks', column, rows };
  }
}

export function parseExpression(text: string): Expression {
  const parser = new Parser(text);
  const expression = parser.expression();
  return parser.next.type === 'end' ? expression : parser.unexpected('an operator or the end');
}

export function parseComparison(text: string): Comparison {
  const parser = new Parser(text);
  const left = parser.expression();
  if (!parser.sees(...RELATIONS)) parser.unexpected('an operator or one of >= <= == > <');
  const { text: relation, column } = parser.take();
  const right = parser.expression();
  if (parser.sees(...RELATIONS)) fail(parser.next.column, 'a constraint has one comparison; write two constraints');
  return parser.next.type === 'end'
    ? { left, relation: relation as Relation, column, right }
    : parser.unexpected('an operator or the end');
}
