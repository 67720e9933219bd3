import { type ProcessSpec, Subprocess } from './subprocess.js';

/** At most `size` subprocesses, lent one task at a time. They start when first needed, or on `warm`. */
export class ProcessPool<Greeting = unknown> {
  private readonly all = new Set<Subprocess<Greeting>>();
  private readonly idle: Subprocess<Greeting>[] = [];
  private readonly waiting: (() => void)[] = [];
  private lent = 0;
  private closed = false;

  constructor(
    private readonly spec: ProcessSpec,
    private readonly size: number,
  ) {}

  async warm(): Promise<Greeting[]> {
    while (this.idle.length + this.lent < this.size) this.idle.push(this.start());
    return Promise.all(this.idle.map(({ ready }) => ready));
  }

  async lend<T>(work: (child: Subprocess<Greeting>) => Promise<T>): Promise<T> {
    if (this.lent < this.size) this.lent++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let child = this.idle.pop();
    try {
      if (this.closed) throw new Error('the service is shutting down');
      if (!child?.fit) child = this.start();
      return await work(child);
    } finally {
      this.takeBack(child);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const child of this.all) child.kill();
    await Promise.all([...this.all].map(({ exited }) => exited));
  }

  private start(): Subprocess<Greeting> {
    const child = new Subprocess<Greeting>(this.spec);
    this.all.add(child);
    void child.exited.then(() => this.all.delete(child));
    return child;
  }

  private takeBack(child: Subprocess<Greeting> | undefined): void {
    if (child?.fit) this.idle.push(child);
    else if (child && !this.closed) {
      child.kill();
      // It goes last in line, so that it has time to start.
      this.idle.unshift(this.start());
    }
    const next = this.waiting.shift();
    if (next) next();
    else this.lent--;
  }
}
