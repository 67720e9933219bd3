/** Bearer keys. A key's digest stands for it everywhere, so the key itself is never stored or logged. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { HttpError } from './errors.js';

function digestOf(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** Gives a function from an Authorization header to the owner that it proves. With no keys, everyone is one owner. */
export function authenticator(keys: readonly string[]): (header: string | undefined) => string {
  if (keys.length === 0) return () => 'anonymous';
  const known = keys.map(digestOf);
  return (header) => {
    const key = /^Bearer +(\S+)$/i.exec(header ?? '')?.[1];
    const offered = digestOf(key ?? '');
    // Every key is compared, so the time taken tells nothing about any of them.
    if (known.filter((digest) => timingSafeEqual(digest, offered)).length > 0) return offered.toString('hex', 0, 16);
    const message = key ? 'This API key is not known.' : 'Send an API key, as "Authorization: Bearer KEY".';
    throw new HttpError(401, message, { 'www-authenticate': 'Bearer' });
  };
}
