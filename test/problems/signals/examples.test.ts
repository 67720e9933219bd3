import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { eigenvalues } from '../../../src/linalg/general-eigen.js';
import { fromRows } from '../../../src/linalg/matrix.js';
import { solved } from '../../support/solving.js';

vi.mock('ranksolve', () => import('../../../src/solve/solve.js'));

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

it('goes from a record to a controller that damps the true plant', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(new URL('../../../examples/identify-and-control.mjs', import.meta.url).pathname);
  const { poles, controller } = JSON.parse(log.mock.calls[0][0]);
  log.mockRestore();
  expect(poles).toHaveLength(2);
  const [a, b, c, d] = ['A', 'B', 'C', 'D'].map((name) => controller[name][0][0]);
  const closedLoop = fromRows([
    [1.8 + 0.1 * d, -0.95, 0.1 * c],
    [1, 0, 0],
    [b, 0, a],
  ]);
  for (const pole of eigenvalues(closedLoop)) expect(Math.hypot(...pole)).toBeLessThan(0.9);
});

it('solves the filter example, and the requests in the manual that need no file', async () => {
  const manual = read('docs/identification.md') + read('docs/nonconvex.md');
  const snippets = [...manual.matchAll(/```json\n(.*?)```/gs)]
    .map(([, text]) => text)
    .filter((text) => !text.includes('"file"'));
  expect(snippets).toHaveLength(5);
  for (const text of [read('examples/filter-design.json'), ...snippets]) {
    const { kind, problem } = JSON.parse(text);
    await solved(kind, problem);
  }
});
