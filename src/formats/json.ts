/** Reads JSON, and says where it is broken. */
import { isUtf8 } from 'node:buffer';
import { getLocation, printParseErrorCode, visit } from 'jsonc-parser';
import { reject } from './input-error.js';

const MAX_DEPTH = 32;

const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

function requireShallow(bytes: Buffer): void {
  for (let k = 0, depth = 0; k < bytes.length; k++) {
    const byte = bytes[k];
    if (byte === QUOTE) {
      for (k++; k < bytes.length && bytes[k] !== QUOTE; k++) if (bytes[k] === BACKSLASH) k++;
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
    else if ((byte === OPEN_ARRAY || byte === OPEN_OBJECT) && ++depth > MAX_DEPTH) {
      reject([], `the JSON is nested more than ${MAX_DEPTH} levels deep at byte ${k}`, 'unreadable');
    }
  }
}

/** `JSON.parse` does not always give a position, so a slower parser goes over the text again to find it. */
function rejectBroken(text: string): never {
  visit(
    text,
    {
      onError(code, offset, length, line, column) {
        const fault = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const found = text.slice(offset, offset + Math.min(length, 20));
        const advice = /NaN|Infinity/.test(found) ? '; JSON has no such number, and a missing entry is null' : '';
        const place = `line ${line + 1}, column ${column + 1} (${found ? `at ${found}` : 'the end'})`;
        const path = getLocation(text, offset).path.filter((step) => step !== '');
        reject(path, `the JSON is broken at ${place}: ${fault}${advice}`, 'unreadable');
      },
    },
    { disallowComments: true },
  );
  return reject([], 'the JSON is broken', 'unreadable');
}

export function parseJson(bytes: Buffer): unknown {
  if (bytes.length === 0) reject([], 'the request is empty; it should be JSON', 'unreadable');
  if (!isUtf8(bytes)) reject([], 'the request is not UTF-8 text', 'unreadable');
  requireShallow(bytes);
  const text = bytes.toString('utf8').replace(/^\uFEFF/, '');
  try {
    return JSON.parse(text);
  } catch {
    return rejectBroken(text);
  }
}
