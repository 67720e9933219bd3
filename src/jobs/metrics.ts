/** The Prometheus metrics of one process. */
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Job } from './job.js';
import type { JobStore, StoreStats } from './store.js';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2, 10, 60, 300, 1800];

const STORE_GAUGES: Record<keyof StoreStats, [name: string, help: string]> = {
  queued: ['ranksolve_queue_depth', 'Jobs that wait for a worker.'],
  running: ['ranksolve_jobs_running', 'Jobs that a worker has started.'],
  oldestQueuedSeconds: ['ranksolve_queue_oldest_age_seconds', 'The age of the oldest waiting job.'],
  storedBytes: ['ranksolve_stored_bytes', 'Bytes of stored jobs, as MAX_STORED_BYTES counts them.'],
};

export class Metrics {
  readonly registry = new Registry();
  private readonly requests = this.histogram('ranksolve_http_request_seconds', 'Time to answer.', 'route', 'code');
  private readonly waits = this.histogram('ranksolve_job_wait_seconds', 'Time from acceptance to first start.', 'kind');
  private readonly solves = this.histogram('ranksolve_solve_seconds', 'Time in the solver process.', 'kind');
  private readonly endings = this.counter('ranksolve_jobs_total', 'Jobs ended here.', 'kind', 'state', 'status');
  private readonly crashes = this.counter('ranksolve_solver_crashes_total', 'Solver processes that died.', 'kind');
  private readonly storeUp = this.gauge('ranksolve_store_up', 'Whether the job store answers.');
  private readonly storeGauges = Object.entries(STORE_GAUGES).map(
    ([field, [name, help]]) => [field as keyof StoreStats, this.gauge(name, help)] as const,
  );

  constructor(private readonly store: JobStore) {}

  answered(route: string, code: number, seconds: number): void {
    this.requests.observe({ route, code }, seconds);
  }

  started({ kind, createdAt, attempts }: Job): void {
    if (attempts === 1) this.waits.observe({ kind }, Math.max(0, Date.now() - Date.parse(createdAt)) / 1000);
  }

  ended({ kind, state, status }: Job, seconds: number): void {
    this.endings.inc({ kind, state, status: status ?? 'none' });
    if (status) this.solves.observe({ kind }, seconds);
  }

  crashed({ kind }: Job): void {
    this.crashes.inc({ kind });
  }

  /** While the store is down its gauges keep their last values, so that nothing scales to zero on them. */
  async render(): Promise<string> {
    const stats = await this.store.stats().catch(() => undefined);
    this.storeUp.set(stats ? 1 : 0);
    if (stats) for (const [field, gauge] of this.storeGauges) gauge.set(stats[field]);
    return this.registry.metrics();
  }

  private histogram(name: string, help: string, ...labelNames: string[]): Histogram {
    return new Histogram({ name, help, labelNames, buckets: SECONDS, registers: [this.registry] });
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }

  private gauge(name: string, help: string): Gauge {
    return new Gauge({ name, help, registers: [this.registry] });
  }
}
