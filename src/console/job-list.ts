/** The caller's jobs, newest first. */
import type { Client, Job } from '../client/index.js';
import { action, badge, byId, element } from './dom.js';

const [PAGE, MOST] = [20, 1000];

export class JobList {
  private limit = PAGE;
  private shown = '';

  constructor(
    private readonly client: () => Client,
    private readonly open: (id: string) => unknown,
  ) {
    byId('older').onclick = action(() => {
      this.limit = Math.min(2 * this.limit, MOST);
      return this.refresh();
    });
  }

  async refresh(): Promise<void> {
    const { jobs, next } = await this.client().jobs({ limit: this.limit });
    // Rebuilding an unchanged list would take the keyboard's focus away.
    const signature = location.hash + jobs.map(({ id, state }) => id + state).join();
    if (signature === this.shown) return;
    this.shown = signature;
    byId('jobs').replaceChildren(...jobs.map((job) => this.row(job)));
    byId('older').hidden = !next || this.limit === MOST;
  }

  private row(job: Job): HTMLElement {
    const button = element(
      'button',
      { onclick: action(() => this.open(job.id)), ariaCurrent: String(location.hash === `#${job.id}`) },
      element('span', {}, job.label ? `${job.label} (${job.kind})` : job.kind),
      badge(job),
      element('span', { className: 'quiet' }, new Date(job.createdAt).toLocaleTimeString()),
    );
    return element('li', {}, button);
  }
}
