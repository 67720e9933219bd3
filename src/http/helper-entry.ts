/** A helper process of the API. */
import { serveParent } from '../../workers/process/child.js';
import { InputError } from '../formats/input-error.js';
import { HELPER_TASKS, type TaskName } from './helper-tasks.js';
import type { HelperReply, ResultNote } from './helpers.js';

serveParent<{ name: TaskName; input: never }, ResultNote, string>(
  async ({ name, input }, link): Promise<HelperReply> => {
    // The API answers in the order asked.
    const asked: ((record: Buffer | undefined) => void)[] = [];
    link.onNote = ({ record }) => asked.shift()?.(record);
    const storedResult = (jobId: string): Promise<Buffer | undefined> => {
      link.note(jobId);
      return new Promise((resolve) => asked.push(resolve));
    };
    try {
      return { output: await HELPER_TASKS[name](input, { storedResult }) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { issues: error.issues, fault: error.fault };
    }
  },
);
