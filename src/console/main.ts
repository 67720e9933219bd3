/** The console at /. The address's fragment is the id of the job on show. */
import { ApiError, Client } from '../client/index.js';
import './console.css';
import { action, byId } from './dom.js';
import { Editor, type Submission } from './editor.js';
import { JobList } from './job-list.js';
import { showJob } from './job-view.js';

const REFRESH_MS = 3000;

const key = byId<HTMLInputElement>('key');
const solveButton = byId<HTMLButtonElement>('solve');
const client = (): Client =>
  new Client({ url: new URL('.', location.href).href, apiKey: key.value.trim(), retries: 2 });
const editor = new Editor();
const jobs = new JobList(client, open);
const submissions = new Map<string, Submission>();
let watching = new AbortController();
let connected = false;

function refreshQuietly(): void {
  if (connected && !document.hidden) jobs.refresh().catch(() => {});
}

async function open(id: string): Promise<void> {
  watching.abort();
  const { signal } = (watching = new AbortController());
  history.replaceState(null, '', `#${id}`);
  refreshQuietly();
  await showJob(client(), id, signal, submissions.get(id)).catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) history.replaceState(null, '', location.pathname);
    if (!signal.aborted) throw error;
  });
  refreshQuietly();
}

async function submit(): Promise<void> {
  const submission = editor.submission();
  solveButton.disabled = true;
  const { id } = await client()
    .submit(submission.request, submission)
    .finally(() => (solveButton.disabled = false));
  submissions.set(id, submission);
  await open(id);
}

async function connect(): Promise<void> {
  connected = false;
  sessionStorage.setItem('key', key.value);
  const kinds = await client().kinds();
  connected = true;
  editor.offer(kinds);
  await (location.hash ? open(location.hash.slice(1)) : jobs.refresh());
}

key.value = sessionStorage.getItem('key') ?? '';
key.onchange = action(connect);
byId('key-form').onsubmit = (event) => event.preventDefault();
solveButton.onclick = action(submit);
document.onkeydown = (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) solveButton.click();
};
setInterval(refreshQuietly, REFRESH_MS);
action(connect)();
