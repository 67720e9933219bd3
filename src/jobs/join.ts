import { setImmediate as nextTurn } from 'node:timers/promises';

const BYTES_PER_TURN = 2 ** 21;

/** As `Buffer.concat`, but the event loop gets its turns while many chunks are copied. */
export async function joinChunks(chunks: Buffer[]): Promise<Buffer> {
  if (chunks.length === 1) return chunks[0];
  const joined = Buffer.allocUnsafe(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let [offset, pausedAt] = [0, 0];
  for (const chunk of chunks) {
    offset += chunk.copy(joined, offset);
    if (offset - pausedAt < BYTES_PER_TURN) continue;
    await nextTurn();
    pausedAt = offset;
  }
  return joined;
}
