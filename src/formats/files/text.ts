/** From bytes to text: byte-order marks, UTF-16, legacy code pages and line ends. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quoted, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf8'],
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
];

export function countOf(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

function lineAt(text: string, position: number): number {
  return countOf(text.slice(0, position), '\n') + 1;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** In UTF-16, every other byte of a Latin text is zero. */
function unmarkedEncoding(bytes: Buffer): string | undefined {
  if (bytes[1] === 0 && bytes[3] === 0) return 'utf16le';
  if (bytes[0] === 0 && bytes[2] === 0) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : undefined;
}

function decode(bytes: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding)) reject(['encoding'], `is ${quoted(encoding)}, which is no known code page`);
  return iconv.decode(bytes, encoding).replace(/\r\n?/g, '\n');
}

/** Western text has accents here and there. Another script misread as it has runs of them, or stray symbols. */
function decodeAsWestern(bytes: Buffer, warn: (message: string) => void): string {
  const text = decode(bytes, 'windows-1252');
  const foreign = text.search(/[\u0080-\uffff]{3}|[ÂÃ][\u0080-\u00bf]|\ufffd/);
  const advice = 'save it as UTF-8, or set "encoding"';
  if (foreign >= 0) rejectLine(lineAt(text, foreign), `the text is not UTF-8, and its code page is unclear; ${advice}`);
  warn(`it is not UTF-8, and was read as windows-1252; if its labels look wrong, ${advice}`);
  return text;
}

/** Every line of the result ends in \n alone. */
export function decodeText(bytes: Buffer, declared?: string, warn: (message: string) => void = () => {}): string {
  const encoding = markedEncoding(bytes) ?? declared ?? unmarkedEncoding(bytes);
  if (encoding === undefined && bytes.includes(0))
    reject([], 'is binary, but not .npy or a level 5 MAT-file; save it as one of those, or as CSV');
  if (encoding === undefined) return decodeAsWestern(bytes, warn);
  const text = decode(bytes, encoding);
  const broken = encoding === 'utf8' && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  return broken < 0 ? text : rejectLine(lineAt(text, broken), `the text is not valid ${encoding}`);
}
