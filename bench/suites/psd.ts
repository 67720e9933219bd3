import { fromRows, matrixOf } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { maximum, mean, range } from '../../src/linalg/vector.js';
import { rootMeanSquare } from '../../src/problems/localization/checks.js';
import type { Solution } from '../../src/problems/localization/schema.js';
import type { Solution as Factored } from '../../src/problems/psd-program/schema.js';
import { completeGraph, nearestNeighbours, sphereNetwork } from '../psd/networks.js';
import { plantedCompletion } from '../psd/programs.js';
import { readNumbers } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Report, Suite } from '../support/suite.js';

const options = { timeLimit: 3600 };
const locate = (problem: object, method: string = 'auto') =>
  timedSolve<Solution>({ kind: 'localization', problem, method, options });

function report(what: string, passes: boolean[], columns: string[], rows: (string | number)[][]): Report {
  const count = passes.filter(Boolean).length;
  return {
    targets: [{ what, measured: `${count} of ${passes.length}`, met: count === passes.length }],
    tables: [{ columns, rows }],
  };
}

async function maps(): Promise<Report> {
  const [passes, rows]: [boolean[], (string | number)[][]] = [[], []];
  for (const name of ['berlin52', 'bier127', 'pcb442', 'nrw1379']) {
    const truth = fromRows(readNumbers('localisation', `${name}_xy.csv`));
    const [errors, times]: number[][] = [[], []];
    for (const seed of range(3)) {
      const planted = nearestNeighbours(truth, 14, 4, new Random(seed));
      const { status, solution, seconds } = await locate(planted.problem);
      errors.push(status === 'solved' ? maximum(planted.errors(solution.positions)) : Infinity);
      times.push(seconds);
    }
    passes.push(maximum(errors) <= 1e-3);
    rows.push([name, figure(maximum(errors), 2), figure(mean(times), 2)]);
  }
  return report(
    'Positions to 1e-3 of the diameter',
    passes,
    ['Points', 'Largest error over the diameter', 'Seconds'],
    rows,
  );
}

async function sphere(): Promise<Report> {
  const [passes, rows]: [boolean[], (string | number)[][]] = [[], []];
  for (const [noise, published] of [
    [0.001, 5.034e-4],
    [0.01, 5.088e-3],
    [0.05, 2.429e-2],
    [0.1, 5.031e-2],
  ]) {
    const cells: string[] = [];
    for (const method of ['auto', 'exact-penalty']) {
      const [errors, times]: number[][] = [[], []];
      for (const seed of range(4)) {
        const planted = sphereNetwork(1.3, noise, new Random(seed));
        const { status, solution, seconds } = await locate(planted.problem, method);
        errors.push(status === 'solved' ? rootMeanSquare(planted.errors(solution.positions)) : Infinity);
        times.push(seconds);
      }
      passes.push(mean(errors) <= 0.6 * noise);
      cells.push(`${figure(mean(errors))} (${figure(mean(times), 2)} s)`);
    }
    rows.push([noise, figure(published), ...cells]);
  }
  return report(
    'On the sphere, error at most 0.6 of the noise factor',
    passes,
    ['Noise factor', 'Published error', '`auto`', '`exact-penalty`'],
    rows,
  );
}

async function realisation(): Promise<Report> {
  const [passes, rows]: [boolean[], (string | number)[][]] = [[], []];
  for (const [vertices, dimension] of [
    [3, 2],
    [4, 3],
    [5, 2],
    [5, 4],
    [6, 5],
    [10, 2],
  ]) {
    const distances = completeGraph(vertices, dimension, new Random(vertices));
    const { status, solution, seconds } = await locate({ distances, dimension }, 'norm-maximization');
    passes.push(status === 'solved' && solution.maxError <= 1e-7);
    rows.push([`${vertices} vertices`, dimension, status, figure(solution.maxError, 2), figure(seconds, 2)]);
  }
  const distances = matrixOf(4, 4, (i, j) => (i === j ? 0 : 1));
  const { status, solution, seconds } = await locate({ distances, dimension: 2 }, 'norm-maximization');
  passes.push(status === 'not_found');
  rows.push(['regular tetrahedron', 2, status, figure(solution.maxError, 2), figure(seconds, 2)]);
  const columns = ['Complete graph', 'Dimension', 'Status', 'Largest error', 'Seconds'];
  return report('`norm-maximization` realises six graphs, and no flat tetrahedron', passes, columns, rows);
}

async function completion(): Promise<Report> {
  const [passes, rows]: [boolean[], (string | number)[][]] = [[], []];
  const { problem, error } = plantedCompletion(500, 10, new Random(1));
  for (const method of ['auto', 'ppa', 'iapg']) {
    const { status, solution, seconds } = await timedSolve<Factored>({ kind: 'psd-program', problem, method, options });
    passes.push(status === 'solved' && solution.rank === 10 && error(solution.factor) <= 1.1 * 1.45e-3);
    rows.push([method, solution.rank, figure(error(solution.factor)), figure(seconds, 2)]);
  }
  const columns = ['`psd-program` method', 'Rank found', 'Relative error', 'Seconds'];
  return report(
    'Order 500 and rank 10, completed with an error at most 10% above the 1.45e-3 of Jiang (2011)',
    passes,
    columns,
    rows,
  );
}

const suite: Suite = {
  title: 'Localisation and semidefinite programs',
  method:
    'The point sets are from TSPLIB (Reinelt, 1991), with exact distances to 14 neighbours and three draws of 4 anchors. ' +
    'The sphere is that of Liu et al. (2018) with a reach of 1.3 radians; its error is the root mean square angle, averaged over four draws. ' +
    'The graph sizes are those of Kim and Mesbahi (2004).',
  async run() {
    const parts = [await maps(), await sphere(), await realisation(), await completion()];
    return { targets: parts.flatMap((part) => part.targets), tables: parts.flatMap((part) => part.tables) };
  },
};

export default suite;
