/** A request as the bytes of an HTTP body. */
import type { Files } from '../solve/solve.js';
import type { Call } from './transport.js';

/** Typed arrays become arrays. JSON has no infinity, and would pass it off as null: a missing entry. */
function plain(key: string, value: unknown): unknown {
  if (value === Infinity || value === -Infinity) throw new RangeError(`The request holds ${value} at "${key}".`);
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

export async function bodyOf(request: unknown, files: Files = {}): Promise<Call> {
  const json = JSON.stringify(request, plain);
  if (Object.keys(files).length === 0)
    return { method: 'POST', headers: { 'content-type': 'application/json' }, body: json };
  const form = new FormData();
  form.set('request', json);
  for (const [name, content] of Object.entries(files)) form.append(name, new Blob([content as Blob]), name);
  // Encoded once, so that a retry sends the very same bytes.
  const encoded = new Response(form);
  const headers = { 'content-type': encoded.headers.get('content-type') as string };
  return { method: 'POST', headers, body: await encoded.blob() };
}
