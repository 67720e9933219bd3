/**
 * Nagahara, Iwai and Sebe (2022): project in turn on the rank bounds and on the LMIs, with Dykstra's corrections if
 * asked. Distance is the Frobenius norm on the rank-bounded blocks, so other unknowns move freely.
 */
import { columnBasis } from '../../linalg/column-basis.js';
import { asColumn } from '../../linalg/matrix.js';
import { matTVec, matVec, multiplyTN } from '../../linalg/products.js';
import { filterEntries, toDense } from '../../linalg/sparse.js';
import { solveTriangular } from '../../linalg/triangular.js';
import { axpy, combine, distance, maxAbs, range, scatter } from '../../linalg/vector.js';
import { type Affine, affine, valueAt } from '../lmi/affine.js';
import { blocksOf, minus, stacked, timesIdentity, transposed } from '../lmi/algebra.js';
import { reduce } from '../lmi/reduction.js';
import type { LmiSystem } from '../lmi/system.js';
import { Unknowns } from '../lmi/unknowns.js';
import { sdpProgram, solveSdp } from '../sdp/solve-sdp.js';
import { type Steps, inner } from '../steps.js';
import { type RankLmi, type RankLmiSearch, verdictAt, violation } from './problem.js';
import { type AdmmSettings, type BlockFamily, projectOnRanks } from './rank-projection.js';
import { minimizeTrace } from './trace.js';

export interface ProjectionSettings extends AdmmSettings {
  tolerance: number;
  rounds: number;
  dykstra: boolean;
}

/** Each projection is this much more accurate than the tolerance. */
const ACCURACY = 1e-2;

/** A round that moves by less than this share of the gap between the two sets has reached a fixed point. */
const LEAST_MOVE = 1e-4;

/** Orthonormal coordinates z on the rank-bounded blocks, in which both projections are Euclidean. */
interface Chart {
  family: BlockFamily;
  /** z as a function of the unknowns. */
  position: Affine;
  /** Unknowns near x that stand at z. */
  moveTo(x: Float64Array, z: Float64Array): Float64Array;
}

function chartOf({ blocks, unknowns }: LmiSystem, maxRanks: RankLmi['maxRanks']): Chart {
  const bounded = range(blocks.length).filter((k) => maxRanks[k] !== undefined);
  const { constant, linear } = stacked(bounded.map((k) => blocks[k]));
  const coefficients = toDense({ ...linear, cols: unknowns });
  const { Q, R, basic } = columnBasis(coefficients, 1e-12);
  const origin = matTVec(Q, constant.data);
  const slopes = multiplyTN(Q, coefficients);
  const noise = 1e-15 * maxAbs(slopes.data);
  const position = affine(
    asColumn(origin),
    filterEntries(slopes, (value) => Math.abs(value) > noise),
  );
  return {
    family: {
      offset: combine(1, constant.data, -1, matVec(Q, origin)),
      Q,
      blocks: bounded.map((k) => ({ order: blocks[k].rows, maxRank: maxRanks[k] as number })),
    },
    position,
    moveTo(x, z) {
      const step = solveTriangular(R, asColumn(combine(1, z, -1, valueAt(position, x).data)), { upper: true });
      return axpy(1, x, scatter(step.data, basic, unknowns));
    },
  };
}

/** The point of the LMIs nearest z: minimise t with [t I, d; d', t] >= 0 for the difference d. Null if they have none. */
function* projectOnLmis(
  system: LmiSystem,
  { position }: Chart,
  z: Float64Array,
  accuracy: number,
): Steps<Float64Array | null> {
  const unknowns = new Unknowns(system.unknowns);
  const t = unknowns.scalar();
  const d = minus(position, asColumn(z));
  // prettier-ignore
  const nearness = blocksOf([[timesIdentity(t, d.rows), d], [transposed(d), t]]);
  const parts = { minimize: t, blocks: [...system.blocks, nearness], nonnegative: [system.nonnegative] };
  const result = yield* inner(solveSdp(sdpProgram(unknowns.count, parts), accuracy));
  return result.status === 'infeasible' ? null : result.x.slice(0, system.unknowns);
}

/** From `start`, or else from zero. Each round offers its point on the LMIs. */
export function* projectionSearch(problem: RankLmi, settings: ProjectionSettings, start?: Float64Array): RankLmiSearch {
  const { tolerance, rounds, dykstra } = settings;
  const { system, change, coordinates, contradiction } = reduce(problem.system, problem.units, tolerance);
  const chart = chartOf(system, problem.maxRanks);
  const rated = (free: Float64Array): { x: Float64Array; merit: number } => {
    const x = valueAt(change, free).data;
    return { x, merit: violation(problem, x) };
  };
  let free = start ? coordinates(start) : new Float64Array(system.unknowns);
  let best = rated(free);
  let onLmis = valueAt(chart.position, free).data;
  const [P, Q] = [new Float64Array(onLmis.length), new Float64Array(onLmis.length)];
  for (let round = 0, moved = true; round < rounds && moved && best.merit > tolerance; round++) {
    const onRanks = yield* projectOnRanks(chart.family, combine(1, onLmis, 1, P), settings, ACCURACY * tolerance);
    const ranked = rated(chart.moveTo(free, onRanks));
    if (ranked.merit <= tolerance) return { status: 'found', x: ranked.x };
    const nearest = contradiction
      ? null
      : yield* projectOnLmis(system, chart, combine(1, onRanks, 1, Q), ACCURACY * tolerance);
    if (!nearest) {
      // The proof has to be on the caller's own constraints.
      const relaxed = yield* minimizeTrace(problem);
      return relaxed.status === 'infeasible' ? relaxed : verdictAt(problem, relaxed.x, tolerance);
    }
    const previous = onLmis;
    onLmis = valueAt(chart.position, (free = nearest)).data;
    if (dykstra) {
      axpy(1, combine(1, previous, -1, onRanks), P);
      axpy(1, combine(1, onRanks, -1, onLmis), Q);
    }
    moved = dykstra || distance(onLmis, previous) > LEAST_MOVE * distance(onLmis, onRanks);
    const current = rated(free);
    if (round === 0 || current.merit < best.merit) best = current;
    yield { residual: current.merit, merit: current.merit, point: () => current.x };
  }
  return verdictAt(problem, best.x, tolerance);
}
