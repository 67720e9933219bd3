/** The pictures of a result. They follow from the fields of its solution, so a new kind gets those that fit it. */
import { valueAt } from '../../formats/paths.js';
import { AXES, labelsAlong } from '../../problems/axes.js';
import type { Result } from '../../solve/result.js';
import { element, figure, formatNumber, table } from '../dom.js';
import { type Rows, isSparseForm, rowsOf } from './arrays.js';
import { heatMap, pointPlot, polePlot, signalPlot, spectrumPlot, stemPlot } from './plots.js';

/** Of channels, blocks or variables, only the first few are drawn. */
const MOST_OF_A_SORT = 4;

interface Scene {
  solution: Record<string, unknown>;
  /** A field of the problem, if the problem is known. */
  given(path: string): unknown;
  /** The labels of the rows and columns of a field of the solution. */
  names(field: string): (string[] | undefined)[];
}

type Painter = (value: never, scene: Scene) => HTMLElement[];

function entryTable(rows: Rows, rowNames?: string[], colNames?: string[]): HTMLElement {
  const head = ['', ...rows[0].map((_, j) => colNames?.[j] ?? String(j))];
  return table(
    head,
    rows.map((row, i) => [rowNames?.[i] ?? String(i), ...row.map((entry) => formatNumber(Number(entry)))]),
  );
}

/** Without the given matrix, only the changes that the solution lists are known. */
function changedMatrix(value: unknown, { given, solution, names }: Scene): HTMLElement[] {
  const [after, before] = [rowsOf(value), rowsOf(given('matrix'))];
  const changes = after.map((row, i) => row.map((entry, j) => Number(entry) - Number(before[i]?.[j] ?? entry)));
  const largest = (solution.largestChanges ?? []) as { row: number; col: number; from: number; to: number }[];
  for (const { row, col, from, to } of largest) changes[row][col] = changes[col][row] = to - from;
  return [
    figure(before.length > 0 ? 'Changes to the matrix' : 'The largest changes', heatMap(changes, ...names('matrix'))),
    figure('The matrix', heatMap(after, ...names('matrix'))),
  ];
}

/** Each of the named matrices that stand under `prefix` in the solution. */
function eachMatrix(prefix: string, noun: string): Painter {
  return (matrices: Record<string, unknown>, scene) => {
    const pictures = Object.entries(matrices).flatMap(([name, value]) =>
      matrixPicture(`${prefix}.${name}`, `${noun} ${name}`)(value as never, scene),
    );
    return [element('div', { className: 'stack' }, ...pictures.slice(0, MOST_OF_A_SORT))];
  };
}

function matrixPicture(field: string, caption: string): Painter {
  return (value: unknown, { names }) => {
    if (isSparseForm(value)) return [figure(caption, heatMap(value, ...names(field)))];
    const rows = rowsOf(value);
    if (!rows[0]?.length) return [];
    const few = Math.max(rows.length, rows[0].length) <= MOST_OF_A_SORT;
    return [figure(caption, (few ? entryTable : heatMap)(rows, ...names(field)))];
  };
}

function channels(
  modelled: Rows,
  measured: Rows,
  names: string[] | undefined,
  noun: string,
  legend: [string, string],
): HTMLElement[] {
  return (modelled[0] ?? []).slice(0, MOST_OF_A_SORT).map((_, j, all) => {
    const [model, data] = [modelled, measured].map((rows) => rows.map((row) => row[j]));
    const name = names?.[j] ?? (all.length > 1 ? `${noun} ${j}` : noun);
    return figure(`${name}: ${data.length > 0 ? legend.join(' and ') : legend[1]}`, signalPlot(model, data, legend));
  });
}

function spectrum(values: number[], { solution }: Scene): HTMLElement[] {
  const kept = (solution.order ?? solution.rank) as number | undefined;
  return values.length > 0 ? [figure('Singular values', spectrumPlot(values, kept))] : [];
}

/** By field of the solution, in the order shown. */
const PAINTERS: Record<string, Painter> = {
  simulated: (value: unknown, { given, names }) =>
    channels(rowsOf(value), rowsOf(given('outputs')), names('simulated')[1], 'Output', ['measured', 'simulated']),
  sequence: (value: unknown, { given, names }) =>
    channels(rowsOf(value), rowsOf(given('sequence')), names('sequence')[1], 'Sequence', ['given', 'fitted']),
  poles: (poles: [number, number][], { solution }) => {
    const discrete = 'spectralRadius' in solution || 'model' in solution;
    return [figure('controller' in solution ? 'Closed-loop poles' : 'Poles', polePlot(poles, discrete))];
  },
  controller: eachMatrix('controller', 'Controller'),
  matrix: changedMatrix,
  positions: (value: unknown, { given, names }) => [
    figure(
      'Located points',
      pointPlot(rowsOf(value), (given('anchors.indices') ?? []) as number[], names('positions')[0]),
    ),
  ],
  x: (x: number[], { solution, names }) => [
    figure('support' in solution ? 'Coefficients' : 'Variables x', stemPlot(x, names('x')[0])),
  ],
  s: spectrum,
  singularValues: spectrum,
  blocks: (blocks: { eigenvalues: number[]; rank: number }[]) =>
    blocks
      .slice(0, MOST_OF_A_SORT)
      .map(({ eigenvalues, rank }, k) =>
        figure(`Eigenvalues of block ${k}, by size: rank ${rank}`, spectrumPlot(eigenvalues, rank)),
      ),
  variables: eachMatrix('variables', 'Variable'),
  filled: matrixPicture('filled', 'The completed matrix'),
  outliers: matrixPicture('outliers', 'Outliers'),
  precision: matrixPicture('precision', 'The precision matrix'),
  factor: matrixPicture('factor', 'The factor'),
};

/** Whether a picture of this result sets it beside the problem's data. */
export function needsData({ solution }: Result): boolean {
  return ['simulated', 'sequence', 'matrix', 'positions'].some((field) => valueAt(solution, field) !== undefined);
}

export function picturesOf(result: Result, problem: unknown): HTMLElement[] {
  const solution = (result.solution ?? {}) as Scene['solution'];
  const scene: Scene = {
    solution,
    given: (path) => valueAt(problem, path),
    names: (field) => [0, 1].map((side) => labelsAlong(result.labels, AXES[result.kind]?.solution[field]?.[side])),
  };
  return Object.entries(PAINTERS).flatMap(([field, paint]) =>
    field in solution ? paint(solution[field] as never, scene) : [],
  );
}
