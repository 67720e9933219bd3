/**
 * The sizes in a system of LMIs, from the data alone. They depend on no point, so a huge x cannot make a violation look
 * small; and they follow any rescaling of a constraint or an unknown.
 */
import { type Matrix, get } from '../../linalg/matrix.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { divide, maxAbs, maximum, minimum, vectorOf } from '../../linalg/vector.js';
import type { Affine } from './affine.js';
import type { LmiSystem } from './system.js';

/** One number per block, and per row of the other constraints. */
export interface PerConstraint {
  blocks: Float64Array;
  nonnegative: Float64Array;
  zero: Float64Array;
}

export interface Units {
  /** The size to expect of each unknown. */
  unknowns: Float64Array;
  /** The largest term of each constraint when the unknowns have those sizes. */
  slope: PerConstraint;
  /** The larger of that and its constant. */
  size: PerConstraint;
  /** What its violation is measured against: its constant, or a modest part of its size. */
  error: PerConstraint;
}

/** A constraint or an unknown. A link joins two that occur together, and carries the coefficient's largest entry. */
interface Node {
  links: { to: Node; size: number }[];
  /** Chosen so that each link's size is near the product of the factors at its ends. */
  factor: number;
}

interface ConstraintNode extends Node {
  constant: number;
  /** At least this much is missing at x = 0. */
  shortfall: number;
}

/** A size that was only inferred counts for at most 1, unless double precision could not resolve that much of it. */
export function modest(size: number): number {
  return Math.max(Math.min(size, 1), 1e-5 * size);
}

/** The most by which a principal minor of order 1 or 2 fails to be semidefinite. */
function shortfallOf(F0: Matrix): number {
  let most = 0;
  forEachEntry(F0, (i, j, value) => {
    const room =
      i === j ? value + Math.abs(value) : Math.sqrt(Math.abs(get(F0, i, i))) * Math.sqrt(Math.abs(get(F0, j, j)));
    most = Math.max(most, Math.abs(value) * (1 - 1e-8) - room);
  });
  return most;
}

function link(constraint: Node, unknown: Node, size: number): void {
  if (size === 0) return;
  constraint.links.push({ to: unknown, size });
  unknown.links.push({ to: constraint, size });
}

function blockNode(F: Affine, unknowns: Node[]): ConstraintNode {
  const node = { links: [], factor: 0, constant: maxAbs(F.constant.data), shortfall: shortfallOf(F.constant) };
  const { colIndex, values } = F.linear;
  for (let k = 0, largest = 0; k < values.length; k++) {
    largest = Math.max(largest, Math.abs(values[k]));
    if (k + 1 < values.length && colIndex[k + 1] === colIndex[k]) continue;
    link(node, unknowns[colIndex[k]], largest);
    largest = 0;
  }
  return node;
}

function rowNodes(F: Affine, unknowns: Node[], shortfall: (constant: number) => number): ConstraintNode[] {
  const rows = Array.from(F.constant.data, (value) => ({
    links: [],
    factor: 0,
    constant: Math.abs(value),
    shortfall: shortfall(value),
  }));
  forEachEntry(F.linear, (row, unknown, value) => link(rows[row], unknowns[unknown], Math.abs(value)));
  return rows;
}

/** A median, so that no one coefficient decides; the upper one, so that rounding noise loses a tie. */
function fitFactor(node: Node): void {
  const ratios = node.links.filter(({ to }) => to.factor > 0).map(({ to, size }) => size / to.factor);
  node.factor = ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? 1;
}

/** Fits the factors of all that is linked to `root`, and returns those nodes. */
function fitComponent(root: Node): Set<Node> {
  const members = new Set([root]);
  for (const node of members) {
    fitFactor(node);
    for (const { to } of node.links) members.add(to);
  }
  members.forEach(fitFactor);
  return members;
}

/**
 * The factors leave one overall scale open. The constraints that x = 0 violates say how large x must be at least, which
 * neither a tiny margin nor a huge bound can distort. If there are none, the typical constant must do.
 */
function overallScale(constraints: ConstraintNode[]): number {
  const needed = maximum(constraints.map(({ shortfall, factor }) => shortfall / factor));
  const allowed = constraints.filter(({ constant }) => constant > 0).map(({ constant, factor }) => constant / factor);
  return needed > 0 ? needed : (allowed.sort((a, b) => a - b)[(allowed.length - 1) >> 1] ?? 1);
}

export function unitsOf(system: LmiSystem): Units {
  const unknowns = Array.from({ length: system.unknowns }, (): Node => ({ links: [], factor: 0 }));
  const constraints = [
    ...system.blocks.map((F) => blockNode(F, unknowns)),
    ...rowNodes(system.nonnegative, unknowns, (constant) => -constant),
    ...rowNodes(system.zero, unknowns, Math.abs),
  ];
  for (const root of unknowns) {
    if (root.factor > 0) continue;
    const members = [...fitComponent(root)].filter((node): node is ConstraintNode => 'constant' in node);
    const scale = overallScale(members);
    for (const member of members) member.factor *= scale;
  }
  // Each constraint's factor is now the size of its terms, and an unknown may make none of them larger.
  const sizes = new Map(
    unknowns.map((node) => [
      node,
      node.links.length > 0 ? minimum(node.links.map(({ to, size }) => to.factor / size)) : 1,
    ]),
  );

  function perConstraint(measure: (constant: number, slope: number) => number): PerConstraint {
    const all = vectorOf(
      constraints.length,
      (k) => measure(constraints[k].constant, slopes[k]) || constraints[k].constant || 1,
    );
    const [rows, equalities] = [system.blocks.length, system.blocks.length + system.nonnegative.rows];
    return {
      blocks: all.subarray(0, rows),
      nonnegative: all.subarray(rows, equalities),
      zero: all.subarray(equalities),
    };
  }
  const slopes = constraints.map(({ links }) =>
    links.reduce((most, { to, size }) => Math.max(most, size * (sizes.get(to) as number)), 0),
  );
  return {
    unknowns: Float64Array.from(sizes.values()),
    slope: perConstraint((_, slope) => slope),
    size: perConstraint(Math.max),
    error: perConstraint((constant, slope) => Math.max(constant, modest(slope))),
  };
}

/** Each constraint's number in `part`, as a share of its number in `whole`. */
export function relativeTo(whole: PerConstraint, part: PerConstraint): PerConstraint {
  return {
    blocks: divide(part.blocks, whole.blocks),
    nonnegative: divide(part.nonnegative, whole.nonnegative),
    zero: divide(part.zero, whole.zero),
  };
}
