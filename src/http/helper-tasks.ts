/** The work that the API can hand to a helper process. Inputs and outputs are plain data, typed arrays and bytes. */
import { renderDownload, renderProblem } from './downloads.js';
import { type IntakeServices, readSubmission } from './intake.js';
import { openApiYaml } from './openapi/document.js';
import { renderResult } from './render.js';

export const HELPER_TASKS = {
  readSubmission,
  renderResult,
  renderDownload,
  renderProblem,
  openApiYaml,
} satisfies Record<string, (input: never, services: IntakeServices) => unknown>;

export type TaskName = keyof typeof HELPER_TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof HELPER_TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof HELPER_TASKS)[Name]>>;
