/** The whole way from a request to its result, in this process and with no queue. */
import type { z } from 'zod';
import { Allowance, quoted } from '../formats/file-reading.js';
import type { Upload } from '../formats/files/attachments.js';
import { reject } from '../formats/input-error.js';
import { type Encoded, type Encoding, encode } from '../formats/outputs.js';
import type { KindName, KnownKind } from '../problems/registry.js';
import type { SolveHooks } from './driver.js';
import { parseRequestWithFiles } from './files.js';
import { type envelopeSchema, parseRequest } from './request.js';
import type { Result } from './result.js';
import { runRequest } from './run.js';

type KindOf<Name extends KindName> = Extract<KnownKind, { name: Name }>;

/** A request as the wire has it. */
export type RequestOf<Name extends KindName, E extends Encoding = Encoding> = Omit<
  z.input<typeof envelopeSchema>,
  'kind' | 'problem'
> & {
  kind: Name;
  problem: z.input<KindOf<Name>['schema']> | (Name extends 'sdp' ? { file: string } : never);
  options?: { encoding?: E };
};

export type SolutionOf<Name extends KindName, E extends Encoding = 'rows'> = Encoded<
  z.output<KindOf<Name>['solutionSchema']>,
  E
>;

type CertificateOf<Name extends KindName, E extends Encoding> = Encoded<
  z.output<NonNullable<KindOf<Name>['certificate']>['schema']>,
  E
>;

/** A result as the wire has it. Testing `status` narrows `solution`. */
export type ResultOf<Name extends KindName, E extends Encoding = 'rows'> = Omit<Result, 'status' | 'solution'> &
  (
    | { status: 'solved' | 'inaccurate'; solution: SolutionOf<Name, E> }
    | { status: 'infeasible' | 'unbounded'; solution: { certificate: CertificateOf<Name, E> } }
    | {
        status: Exclude<Result['status'], 'solved' | 'inaccurate' | 'infeasible' | 'unbounded'>;
        solution?: SolutionOf<Name, E>;
      }
  );

/** The contents of the files that a request names, by name. */
export type Files = Record<string, Blob | Uint8Array | string>;

export interface SolveOptions extends SolveHooks {
  files?: Files;
}

async function uploadOf(files: Files): Promise<Upload> {
  const contents = new Map<string, Buffer>();
  for (const [name, file] of Object.entries(files))
    contents.set(name, Buffer.from(await new Blob([file as Blob]).arrayBuffer()));
  return {
    open: (name) => contents.get(name) ?? reject([], `${quoted(name)} is not among the files that were given`),
    allowance: new Allowance(Infinity),
  };
}

/** Rejects with an `InputError` if the request is at fault. */
export async function solve<Name extends KindName, E extends Encoding = 'rows'>(
  request: RequestOf<Name, E>,
  { files, ...hooks }: SolveOptions = {},
): Promise<ResultOf<Name, E>> {
  const parsed = files ? parseRequestWithFiles(request, await uploadOf(files)) : parseRequest(request);
  const result = await runRequest(parsed.request, hooks);
  return encode(result, result.options.encoding) as ResultOf<Name, E>;
}
