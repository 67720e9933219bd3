import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { figure } from '../support/measure.js';
import type { ScalingCase } from '../support/scaling-case.js';
import type { Attempt, Probe } from '../support/scaling-probe.js';
import type { Suite, Target } from '../support/suite.js';

const PROBE = fileURLToPath(new URL('../support/scaling-probe.ts', import.meta.url));

/** Below this, a peak is mostly the garbage collector's slack and the compiler's code. */
const SMALL_BYTES = 64 * 2 ** 20;

interface Measured extends ScalingCase {
  usual: Probe;
  large: Probe;
}

function probe(file: string, kind: string, factor: number): Probe {
  const args = ['--expose-gc', ...process.execArgv, PROBE, file, kind, String(factor)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Probe;
}

function fastestEqual({ auto, rivals }: Probe): Attempt | undefined {
  const isAsGood = ({ status, error }: Attempt): boolean =>
    status === 'solved' && error <= auto.error + 0.01 * Math.abs(auto.error) + 1e-9;
  return rivals.filter(isAsGood).sort((a, b) => a.seconds - b.seconds)[0];
}

const growth = ({ usual, large }: Measured): number => large.auto.seconds / usual.auto.seconds;
const mebibytes = (bytes: number): number => Math.round(bytes / 2 ** 20);

function isEstimateClose({ peakBytes, estimatedBytes }: Probe): boolean {
  return Math.max(peakBytes, estimatedBytes) <= Math.max(SMALL_BYTES, 2 * Math.min(peakBytes, estimatedBytes));
}

function forEveryKind(what: string, all: Measured[], holds: (measured: Measured) => boolean): Target {
  const misses = all.filter((measured) => !holds(measured)).map(({ kind }) => kind);
  const measured = `${all.length - misses.length} of ${all.length} kinds${misses.length > 0 ? `; not ${misses.join(', ')}` : ''}`;
  return { what, measured, met: misses.length === 0 };
}

function row(measured: Measured): string[] {
  const { kind, usual, large, expectedGrowth } = measured;
  const both = (show: (probe: Probe) => string | number): string => `${show(usual)}; ${show(large)}`;
  const rival = fastestEqual(usual);
  return [
    kind,
    both(({ size }) => size),
    both(({ auto }) =>
      auto.status === 'solved' ? figure(auto.seconds, 2) : `${figure(auto.seconds, 2)} (${auto.status})`,
    ),
    `${figure(growth(measured), 2)} (${figure(expectedGrowth, 2)})`,
    both(({ peakBytes, estimatedBytes }) => `${mebibytes(peakBytes)} (${mebibytes(estimatedBytes)})`),
    rival ? `${figure(usual.auto.seconds / rival.seconds, 2)} (${rival.method})` : 'none is as accurate',
  ];
}

const suite: Suite = {
  title: 'Time and memory by size',
  method:
    'Each kind runs `auto` on a planted problem of its usual size, and on one with ten times the data, each in a fresh process on Linux. ' +
    `Memory is the peak resident size above that of the process holding the request; under ${mebibytes(SMALL_BYTES)} MiB it is mostly the runtime's own, and is not judged. ` +
    'A named method counts as equally accurate if its error is within 1% of that of `auto`. `SCALING_KINDS=a,b` picks kinds.',
  async run() {
    const chosen = process.env.SCALING_KINDS?.split(',');
    const all: Measured[] = [];
    for (const file of readdirSync(new URL('../scaling', import.meta.url))) {
      const { default: cases } = (await import(`../scaling/${file}`)) as { default: ScalingCase[] };
      for (const entry of cases.filter(({ kind }) => chosen?.includes(kind) ?? true)) {
        all.push({ ...entry, usual: probe(file, entry.kind, 1), large: probe(file, entry.kind, 10) });
      }
    }
    return {
      targets: [
        forEveryKind('Both sizes are solved', all, ({ usual, large }) =>
          [usual, large].every(({ auto }) => auto.status === 'solved'),
        ),
        forEveryKind(
          'Time grows at most twice as much as the mathematics requires',
          all,
          (measured) => growth(measured) <= 2 * measured.expectedGrowth,
        ),
        forEveryKind(
          'The memory estimate is within a factor of 2',
          all,
          ({ usual, large }) => isEstimateClose(usual) && isEstimateClose(large),
        ),
        forEveryKind(
          '`auto` is within 2 times of the fastest named method as accurate',
          all,
          ({ usual }) => usual.auto.seconds <= 2 * (fastestEqual(usual)?.seconds ?? Infinity),
        ),
      ],
      tables: [
        {
          columns: [
            'Kind',
            'Sizes',
            'Seconds',
            'Growth (required)',
            'Peak MiB (estimate)',
            '`auto` over the fastest named method',
          ],
          rows: all.map(row),
        },
      ],
    };
  },
};

export default suite;
