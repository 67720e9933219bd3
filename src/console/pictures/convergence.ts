import * as Plot from '@observablehq/plot';
import type { HistoryPoint } from '../../solve/result.js';
import { figure } from '../dom.js';
import { BLUE, countingAxis, plot } from './plots.js';

/** The residual against the iteration; for a method that reports none, the objective. */
export function convergence(history: HistoryPoint[]): HTMLElement[] {
  const residuals = history.filter(({ residual = 0 }) => residual > 0);
  const y = residuals.length > 1 ? 'residual' : 'objective';
  const points = y === 'residual' ? residuals : history.filter(({ objective }) => objective !== undefined);
  if (points.length < 2) return [];
  const chart = plot({
    inset: 6,
    x: countingAxis('iteration', points[points.length - 1].iteration - points[0].iteration + 1),
    y: { label: y, type: y === 'residual' ? 'log' : 'linear', nice: true },
    marks: [
      Plot.line(points, { x: 'iteration', y, stroke: BLUE, strokeWidth: 1.2 }),
      Plot.dot(points, { x: 'iteration', y, fill: BLUE, r: points.length > 40 ? 1 : 2.5, title: 'phase' }),
    ],
  });
  return [figure('Convergence', chart)];
}
