/** The plots, which know nothing of kinds. */
import * as Plot from '@observablehq/plot';
import { formatNumber } from '../dom.js';
import { type Rows, type Sparse, gridOf, thinned } from './arrays.js';

export const BLUE = '#2456c9';
const [ORANGE, GREY] = ['#d9730d', '#9aa3b2'];
const [WIDTH, HEIGHT] = [400, 230];
/** Beyond these counts, names would overlap, and marks would only slow the page. */
const [MOST_NAMES, MOST_MARKS, MOST_CELLS_A_SIDE] = [30, 2000, 80];

function tickFormat(value: number): string {
  const plain = String(Number(value.toPrecision(4)));
  return plain.length > 6 ? value.toExponential(1) : plain;
}

export function plot({ x, y, ...options }: Plot.PlotOptions): Element {
  const ticks = y?.type === 'log' ? { ticks: 5, tickFormat: '.0e' } : { ticks: 5, tickFormat };
  return Plot.plot({
    width: WIDTH,
    height: HEIGHT,
    marginLeft: 52,
    marginBottom: 36,
    style: { fontSize: '11px' },
    x: { ticks: 6, tickFormat, ...x },
    y: { grid: true, ...ticks, ...y },
    ...options,
  });
}

/** An axis of whole numbers, with a name at each if there are few. */
export function countingAxis(label: string | null, count: number, names?: string[]): Plot.ScaleOptions {
  if (!names || count > MOST_NAMES)
    return {
      label,
      tickFormat: (k: number) => (Number.isInteger(k) ? String(k) : ''),
      ...(count < 7 && { ticks: count }),
    };
  return {
    label: null,
    ticks: names.map((_, k) => k),
    tickFormat: (k: number) => (names[k].length > 11 ? `${names[k].slice(0, 10)}…` : names[k]),
  };
}

/** The boundary of stability is the unit circle in discrete time, and the imaginary axis otherwise. */
export function polePlot(poles: [number, number][], discrete: boolean): Element {
  const circle = Array.from({ length: 121 }, (_, k) => [Math.cos((k * Math.PI) / 60), Math.sin((k * Math.PI) / 60)]);
  const reach = 1.1 * (Math.max(discrete ? 1 : 0, ...poles.flat().map(Math.abs)) || 1);
  const height = discrete || poles.every(([, im]) => im === 0) ? { domain: [-reach, reach] } : {};
  return plot({
    inset: discrete ? 0 : 14,
    x: { label: 'real part', ...(discrete && { domain: [-1.88 * reach, 1.88 * reach] }) },
    y: { label: 'imaginary part', ...height },
    marks: [
      Plot.ruleY([0], { stroke: GREY }),
      discrete ? Plot.line(circle, { stroke: ORANGE }) : Plot.ruleX([0], { stroke: ORANGE }),
      Plot.dot(poles, {
        symbol: 'times',
        r: 5,
        stroke: BLUE,
        strokeWidth: 2,
        title: ([re, im]) => `${formatNumber(re)}, ${formatNumber(im)}i`,
      }),
    ],
  });
}

/** Sizes on a logarithmic scale. The first `kept` count towards the rank. */
export function spectrumPlot(values: number[], kept: number = values.length): Element {
  const floor = 1e-17 * Math.max(...values.map(Math.abs)) || 1e-17;
  const points = values.slice(0, 200).map((value, k) => ({ k: k + 1, size: Math.max(Math.abs(value), floor) }));
  return plot({
    inset: 10,
    x: countingAxis('number', points.length),
    y: { type: 'log', label: null, nice: true },
    marks: [
      Plot.line(points, { x: 'k', y: 'size', stroke: GREY, strokeWidth: 1 }),
      Plot.dot(points, {
        x: 'k',
        y: 'size',
        r: 3.5,
        fill: ({ k }) => (k <= kept ? BLUE : GREY),
        title: ({ size }) => formatNumber(size),
      }),
    ],
  });
}

/** One channel: the measurements as dots, and the model as a line. */
export function signalPlot(
  modelled: (number | null)[],
  measured: (number | null)[],
  legend: [string, string],
): Element {
  const series = (values: (number | null)[], name: string): object[] =>
    thinned(
      values.map((y, t) => ({ t, y, name })),
      MOST_MARKS,
    );
  return plot({
    x: countingAxis('sample', modelled.length),
    y: { label: null },
    color: { domain: legend, range: [ORANGE, BLUE], legend: measured.length > 0 },
    marks: [
      Plot.dot(series(measured, legend[0]), { x: 't', y: 'y', fill: 'name', r: measured.length > 100 ? 1.6 : 2.6 }),
      Plot.line(series(modelled, legend[1]), { x: 't', y: 'y', stroke: 'name', strokeWidth: 1.2 }),
    ],
  });
}

export function heatMap(matrix: Rows | Sparse, rowNames?: string[], colNames?: string[]): Element {
  const { rows, cols, steps, cells } = gridOf(matrix, MOST_CELLS_A_SIDE);
  const edge = (index: number, side: 0 | 1, far: 0 | 1): number =>
    Math.min((Math.floor(index / steps[side]) + far) * steps[side], [rows, cols][side]) - 0.5;
  const reach = Math.max(0, ...cells.map(({ value }) => Math.abs(value))) || 1;
  return plot({
    marginLeft: rowNames ? 78 : 52,
    marginBottom: colNames ? 56 : 36,
    marginTop: 4,
    x: { ...countingAxis(null, cols, colNames), domain: [-0.5, cols - 0.5], tickRotate: colNames ? -40 : 0 },
    y: { ...countingAxis(null, rows, rows > 16 ? undefined : rowNames), domain: [rows - 0.5, -0.5], grid: false },
    color: {
      type: 'linear',
      domain: [-reach, 0, reach],
      range: [BLUE, 'white', ORANGE],
      interpolate: 'rgb',
      legend: true,
      label: null,
      ticks: 3,
      tickFormat: '.2~g',
      marginLeft: rowNames ? 78 : 52,
      width: 300,
      height: 36,
      marginTop: 8,
    } as Plot.ScaleOptions,
    marks: [
      Plot.rect(cells, {
        x1: ({ j }) => edge(j, 1, 0),
        x2: ({ j }) => edge(j, 1, 1),
        y1: ({ i }) => edge(i, 0, 0),
        y2: ({ i }) => edge(i, 0, 1),
        fill: 'value',
        title: ({ i, j, value }) => `${rowNames?.[i] ?? i}, ${colNames?.[j] ?? j}: ${formatNumber(value)}`,
      }),
      Plot.frame({ stroke: GREY }),
    ],
  });
}

/** The first two coordinates, on equal scales. */
export function pointPlot(positions: Rows, anchors: number[], names?: string[]): Element {
  const points = positions.map(([x, y], k) => ({
    x: x ?? 0,
    y: y ?? 0,
    name: names?.[k] ?? String(k),
    role: anchors.includes(k) ? 'anchor' : 'located',
  }));
  const [xs, ys] = (['x', 'y'] as const).map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
  const span = (sorted: number[]): number => sorted[sorted.length - 1] - sorted[0];
  const aspect = (WIDTH - 72) / (300 - 56);
  const half = 0.58 * Math.max(span(ys), span(xs) / aspect) || 1;
  const around = (sorted: number[], reach: number): number[] =>
    [-reach, reach].map((side) => sorted[0] + span(sorted) / 2 + side);
  return plot({
    height: 300,
    x: { label: null, grid: true, domain: around(xs, half * aspect) },
    y: { label: null, domain: around(ys, half) },
    color: { domain: ['anchor', 'located'], range: [ORANGE, BLUE], legend: anchors.length > 0 },
    marks: [
      Plot.dot(points, { x: 'x', y: 'y', fill: 'role', r: points.length > 200 ? 2 : 3.5, title: 'name' }),
      points.length <= MOST_NAMES ? Plot.text(points, { x: 'x', y: 'y', text: 'name', dy: -9 }) : null,
    ],
  });
}

/** A stem for each entry that is not zero. */
export function stemPlot(values: number[], names?: string[]): Element {
  const all = values.flatMap((value, k) => (value === 0 ? [] : [{ k, value }]));
  const stems = all.sort((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, MOST_MARKS);
  // Of many names, only those of the entries that count.
  const few = names && values.length > MOST_NAMES && stems.length <= MOST_NAMES;
  if (few)
    return stemPlot(
      stems.map(({ value }) => value),
      stems.map(({ k }) => names[k]),
    );
  return plot({
    marginBottom: names ? 56 : 36,
    x: {
      ...countingAxis('position', values.length, names),
      domain: [-0.5, values.length - 0.5],
      tickRotate: names ? -40 : 0,
    },
    y: { label: null, nice: true },
    marks: [
      Plot.ruleY([0], { stroke: GREY }),
      Plot.ruleX(stems, { x: 'k', y: 'value', stroke: BLUE }),
      Plot.dot(stems, {
        x: 'k',
        y: 'value',
        fill: BLUE,
        title: ({ k, value }) => `${names?.[k] ?? k}: ${formatNumber(value)}`,
      }),
    ],
  });
}
