import { constants as bufferConstants } from 'node:buffer';
import { constants, unzipSync } from 'node:zlib';
import type { Allowance } from '../file-reading.js';
import { reject } from '../input-error.js';

/** Unpacks zlib or gzip data within the allowance. With `partial`, the data may stop short of its end. */
export function inflate(packed: Buffer, allowance: Allowance, partial: boolean = false): Buffer {
  let bytes: Buffer;
  try {
    bytes = unzipSync(packed, {
      maxOutputLength: Math.max(1, Math.min(Math.floor(allowance.bytes), bufferConstants.MAX_LENGTH)),
      finishFlush: partial ? constants.Z_SYNC_FLUSH : constants.Z_FINISH,
    });
  } catch (error) {
    if (error instanceof RangeError) allowance.refuse();
    reject([], `has damaged compressed data (${(error as Error).message})`);
  }
  allowance.spend(bytes.length);
  return bytes;
}
