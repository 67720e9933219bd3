/** Takes in the bytes of request bodies, within the limits, whatever their content type. */
import type { IncomingMessage } from 'node:http';
import { createGunzip } from 'node:zlib';
import type { FastifyRequest } from 'fastify';
import { InputError } from '../formats/input-error.js';
import { joinChunks } from '../jobs/join.js';
import { HttpError, tryLater } from './errors.js';

/** The bodies that one process holds at once may come to this many times the limit on one. */
const BODIES_AT_ONCE = 4;

/** Small bodies are taken even then, so that large uploads never lock everyone out. */
const SMALL_BODY_BYTES = 2 ** 16;

function isGzipped({ headers }: IncomingMessage): boolean {
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding === 'gzip' || encoding === 'x-gzip') return true;
  if (encoding === 'identity') return false;
  throw new HttpError(415, 'The only Content-Encoding accepted is gzip.', { 'accept-encoding': 'gzip' });
}

/** `admit` sees the size so far, after gzip, and throws to refuse. What is left of a refused body is discarded. */
function collect(raw: IncomingMessage, admit: (size: number) => void): Promise<Buffer[]> {
  const gunzip = isGzipped(raw) ? raw.pipe(createGunzip({ chunkSize: 2 ** 16 })) : undefined;
  const source = gunzip ?? raw;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const fail = (error: unknown): void => {
      chunks.length = 0;
      source.off('data', take);
      raw.unpipe().resume();
      gunzip?.destroy();
      reject(error);
    };
    const take = (chunk: Buffer): void => {
      try {
        admit((size += chunk.length));
        chunks.push(chunk);
      } catch (error) {
        fail(error);
      }
    };
    const unreadable = (message: string): void => fail(new InputError([{ path: [], message }], 'unreadable'));
    gunzip?.on('error', (error) => unreadable(`the body is not valid gzip: ${error.message}`));
    raw.on('error', () => unreadable('the upload was cut short'));
    source.on('data', take).on('end', () => resolve(chunks.splice(0)));
  });
}

export class BodyReader {
  private heldBytes = 0;

  constructor(private readonly maxBytes: number) {}

  /** Lends the body to `use`, and counts it as held until that is done. */
  async lend<T>(request: FastifyRequest, use: (bytes: Buffer) => Promise<T>): Promise<T> {
    this.requireWithinLimit(Number(request.headers['content-length']));
    let held = 0;
    try {
      const admit = (size: number): void => {
        this.requireWithinLimit(size);
        this.heldBytes += size - held;
        held = size;
        if (size > SMALL_BODY_BYTES && this.heldBytes > BODIES_AT_ONCE * this.maxBytes) {
          throw tryLater(503, 'The server is taking in too many large requests; try again shortly.');
        }
      };
      return await use(await joinChunks(await collect(request.raw, admit)));
    } finally {
      this.heldBytes -= held;
    }
  }

  private requireWithinLimit(size: number): void {
    if (!(size > this.maxBytes)) return;
    const message = `the body is larger than this server's limit of ${this.maxBytes} bytes (MAX_BODY_BYTES)`;
    throw new InputError([{ path: [], message }], 'too-large');
  }
}
