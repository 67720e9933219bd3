/** The catalog as a list. */
import * as catalog from './catalog.js';
import type { Kind } from './kind.js';

export type KnownKind = (typeof catalog)[keyof typeof catalog];
export type KindName = KnownKind['name'];

export const kinds: readonly Kind[] = Object.values<Kind>(catalog).sort((a, b) => (a.name < b.name ? -1 : 1));

export function findKind(name: string): Kind | undefined {
  return kinds.find((kind) => kind.name === name);
}
