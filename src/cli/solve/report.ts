/** What `solve` tells a person, on standard error. */
import type { Progress, Result } from '../../solve/result.js';

const CLEAR_LINE = '\r\x1b[K';
/** A terminal's line is redrawn often; a log gets a new line now and then. */
const SECONDS_BETWEEN = { terminal: 0.1, log: 5 };

function describe({ phase, iteration, objective, residual, seconds }: Progress): string {
  const figures = [
    objective === undefined ? '' : `  objective ${objective.toPrecision(6)}`,
    residual === undefined ? '' : `  residual ${residual.toExponential(1)}`,
  ];
  return `${seconds.toFixed(1)} s  iteration ${iteration}${figures.join('')}  ${phase}`;
}

export class Reporter {
  private readonly terminal = process.stderr.isTTY;
  private shownAt = -Infinity;

  constructor(private readonly quiet: boolean) {}

  progress(progress: Progress): void {
    if (this.quiet || progress.seconds < this.shownAt + SECONDS_BETWEEN[this.terminal ? 'terminal' : 'log']) return;
    this.shownAt = progress.seconds;
    const line = describe(progress);
    process.stderr.write(this.terminal ? CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1) : `${line}\n`);
  }

  clear(): void {
    if (this.terminal && !this.quiet) process.stderr.write(CLEAR_LINE);
  }

  say(message: string): void {
    this.clear();
    if (!this.quiet) console.error(message);
  }

  summary({ status, message, method, iterations, seconds, warnings }: Result): void {
    for (const warning of warnings) this.say(`warning: ${warning}`);
    this.say(`${status} (${method}, ${iterations} iterations, ${seconds.toFixed(3)} s): ${message}`);
  }
}
