/** One job: its progress while it runs, and then its result. */
import type { Client, Job, Progress } from '../client/index.js';
import type { Result } from '../solve/result.js';
import { action, badge, byId, element, formatNumber } from './dom.js';
import type { Submission } from './editor.js';
import { convergence } from './pictures/convergence.js';
import { needsData } from './pictures/pictures.js';
import { resultView } from './result-view.js';

const MOST_LIVE_POINTS = 400;

function heading(job: Job, ...rest: Node[]): HTMLElement {
  const title = element('h2', {}, job.label ? `${job.label} (${job.kind})` : job.kind);
  return element('div', { className: 'row' }, badge(job), title, ...rest);
}

/** Shows the job as under way, and gives the function that takes its progress. */
function showRunning(client: Client, job: Job): (progress: Progress) => void {
  const cancel = element('button', { id: 'cancel', onclick: action(() => client.cancel(job.id)) }, 'Cancel');
  const top = heading(job, cancel);
  const line = element('p', { id: 'progress', className: 'quiet' }, 'Waiting for news from the solver.');
  const plot = element('div', { className: 'tiles' });
  byId('job').replaceChildren(top, line, plot);

  let points: Progress[] = [];
  return (progress) => {
    const { phase, iteration, objective, seconds } = progress;
    if (points.length === 0) top.firstChild?.replaceWith(badge({ ...job, state: 'running' }));
    if (points.length >= MOST_LIVE_POINTS) points = points.filter((_, k) => k % 2 === 0);
    points.push(progress);
    const value = objective === undefined ? '' : `, objective ${formatNumber(objective)}`;
    line.textContent = `${phase}: iteration ${iteration}${value}, ${seconds.toFixed(1)} s`;
    plot.replaceChildren(...convergence(points));
  };
}

/** The server keeps no request once its job has ended, so the data come from a submission made on this page. */
async function dataOf(client: Client, result: Result, submission?: Submission): Promise<unknown> {
  if (!submission || !needsData(result)) return undefined;
  const echo = await client
    .validate(submission.request, { files: submission.files, echo: true })
    .catch(() => undefined);
  return echo?.problem;
}

/** Follows the job to its end, unless `signal` says that the user has turned to another. */
export async function showJob(client: Client, id: string, signal: AbortSignal, submission?: Submission): Promise<void> {
  let job = await client.job(id);
  signal.throwIfAborted();
  if (!job.finishedAt) job = await client.wait(id, { signal, onProgress: showRunning(client, job) });
  const result: Result | null = job.status && (await client.result(id));
  const data = result && (await dataOf(client, result, submission));
  signal.throwIfAborted();
  const body = result
    ? resultView(client, id, result, data)
    : [element('p', {}, job.error ?? 'It was cancelled before it started.')];
  byId('job').replaceChildren(heading(job), ...body);
}
