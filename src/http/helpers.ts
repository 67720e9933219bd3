/**
 * Keeps the API's event loop free: small work is done in place, and large work in a helper process. A process, not
 * a thread, because a body that exhausts V8's heap takes down every thread with it.
 */
import { ProcessPool } from '../../workers/process/pool.js';
import { ProcessDeath, type Subprocess, entryBeside } from '../../workers/process/subprocess.js';
import { InputError, type InputFault, type InputIssue, reject } from '../formats/input-error.js';
import { tryLater } from './errors.js';
import type { TaskInput, TaskName, TaskOutput } from './helper-tasks.js';
import { type Intake, type IntakeServices, type Submission, bodyFormat, readSubmission } from './intake.js';
import { renderResult } from './render.js';

const HELPERS = 2;
const TASK_SECONDS = 300;

/** Reading or writing this much JSON takes a few milliseconds. */
const IN_PLACE_BYTES = 2 ** 18;

/** A small body can declare large matrices, which checking it may expand. This bounds their estimated memory. */
const IN_PLACE_MEMORY_BYTES = 2 ** 26;

export type HelperReply = { output: unknown } | { issues: readonly InputIssue[]; fault: InputFault };

export interface ResultNote {
  record?: Buffer;
}

class TooLargeForHere extends Error {}

/** Gives up, before any harm is done, if the small body turns out to stand for large data. */
function readInPlace(submission: Submission, services: IntakeServices): Promise<Intake> {
  let total = 0;
  const onEstimate = (bytes: number): void => {
    if ((total += bytes) > IN_PLACE_MEMORY_BYTES) throw new TooLargeForHere();
  };
  const storedResult = async (jobId: string): Promise<Buffer | undefined> => {
    const record = await services.storedResult(jobId);
    if (record && record.length > IN_PLACE_BYTES) throw new TooLargeForHere();
    return record;
  };
  return readSubmission({ ...submission, limits: { ...submission.limits, onEstimate } }, { storedResult });
}

async function converse(helper: Subprocess, task: object, services?: IntakeServices): Promise<HelperReply> {
  await helper.ready;
  let abandoned: unknown;
  const abandon = (error: unknown): void => {
    abandoned = error;
    helper.kill();
  };
  const overdue = (): void => {
    const message = `the request took more than ${TASK_SECONDS} s to process`;
    abandon(new InputError([{ path: [], message }], 'too-large'));
  };
  const timer = setTimeout(overdue, TASK_SECONDS * 1000);
  let answered = Promise.resolve();
  const answer = (jobId: string): void => {
    answered = answered.then(async () => helper.note({ record: await services?.storedResult(jobId) })).catch(abandon);
  };
  try {
    return await helper.run<HelperReply, string>(task, answer);
  } catch (error) {
    if (abandoned || !(error instanceof ProcessDeath)) throw abandoned ?? error;
    if (error.outOfMemory) reject([], 'it needs more memory than this server allows; use base64 matrices', 'too-large');
    throw tryLater(503, `The process that was handling this request died (${error.message}); try again.`);
  } finally {
    clearTimeout(timer);
  }
}

export class Helpers {
  private readonly pool: ProcessPool;

  constructor(memoryBytes: number) {
    this.pool = new ProcessPool(
      { entry: entryBeside(import.meta.url, 'helper-entry'), memoryBytes, threads: 1 },
      HELPERS,
    );
  }

  /** Runs one of `HELPER_TASKS` in a helper process. An `InputError` there is one here. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    services?: IntakeServices,
  ): Promise<TaskOutput<Name>> {
    const reply = await this.pool.lend((helper) => converse(helper, { name, input }, services));
    if ('issues' in reply) throw new InputError(reply.issues, reply.fault);
    return reply.output as TaskOutput<Name>;
  }

  async read(submission: Submission, services: IntakeServices): Promise<Intake> {
    if (bodyFormat(submission.contentType).quick && submission.bytes.length <= IN_PLACE_BYTES) {
      try {
        return await readInPlace(submission, services);
      } catch (error) {
        if (!(error instanceof TooLargeForHere)) throw error;
      }
    }
    return this.run('readSubmission', submission, services);
  }

  /** The JSON of a stored result. */
  async render(record: Buffer): Promise<Buffer> {
    return record.length <= IN_PLACE_BYTES ? renderResult(record) : this.run('renderResult', record);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
