import { isEntry } from '../../../formats/number-arrays.js';
import { fail } from './fault.js';

export interface Token {
  type: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  column: number;
  /** Inside a block matrix, a space can separate two entries. */
  spaceBefore: boolean;
}

const TOKEN =
  /(\s*)(?:((?:\d+(?:\.(?![<>])\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{N}_]*)|(\.[<>]=|[<>=]=|[-+*/'()[\],;<>])|($)|(.))/suy;

/** What a word processor or a paper has in place of the keyboard's characters. */
const TYPESET: Record<string, string> = {
  '’': "'",
  '′': "'",
  '−': '-',
  '≥': '>=',
  '≤': '<=',
  '⪰': '>=',
  '⪯': '<=',
  '≻': '>',
  '≺': '<',
};

const HINTS: Record<string, string> = {
  '=': '; an equality is written ==',
  '^': "; a transpose is written A', and there are no powers",
};

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (TOKEN.lastIndex = 0; ;) {
    const { 1: space, 2: number, 3: name, 4: symbol, 6: other, index } = TOKEN.exec(text) as RegExpExecArray;
    const place = { column: index + space.length + 1, spaceBefore: space !== '' };
    if (number && !isEntry(Number(number))) fail(place.column, `the number ${number.slice(0, 20)} is too large`);
    if (other && !TYPESET[other])
      fail(place.column, `unexpected character ${JSON.stringify(other)}${HINTS[other] ?? ''}`);
    if (number) tokens.push({ type: 'number', text: number, ...place });
    else if (name) tokens.push({ type: 'name', text: name, ...place });
    else if (symbol || other) tokens.push({ type: 'symbol', text: symbol ?? TYPESET[other], ...place });
    else return [...tokens, { type: 'end', text: '', ...place }];
  }
}
