import { storedValues } from '../../linalg/sparse.js';
import { denseJacobianBytes } from '../../optim/psd/cone.js';
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { check } from './checks.js';
import { exactPenalty } from './methods/exact-penalty.js';
import { normMaximization } from './methods/norm-maximization.js';
import { ppa } from './methods/ppa.js';
import { HIGHEST_MINIMAL } from './place.js';
import { prepare } from './problem.js';
import { type Input, schema, solutionSchema } from './schema.js';

/** `auto` holds the edges and a few layouts; the others hold whole Gram matrices. */
function memory({ distances, dimension, anchors }: Input, method: string): number {
  const n = distances.rows;
  const width = Math.max(
    anchors?.positions.cols ?? 3,
    dimension === 'minimal' ? Math.min(n, HIGHEST_MINIMAL) : (dimension ?? 0),
  );
  const layouts = 8 * (20 * storedValues(distances).length + n * (300 + 60 * width) + 8 * width * width);
  return (
    layouts + (method === 'auto' ? 0 : 8 * 24 * n * n) + (method === ppa.name ? denseJacobianBytes(n, n, n * n) : 0)
  );
}

export const localization = defineKind({
  name: 'localization',
  summary: 'Positions from distances: sensor networks with anchors, graph realisation, and points on a sphere.',
  schema,
  solutionSchema,
  sizes: ({ distances, anchors }) => ({ points: distances.rows, anchors: anchors?.indices.length ?? 0 }),
  memory,
  prepare,
  defaults: { tolerance: 1e-6, maxIterations: 200000 },
  methods: [auto, ppa, exactPenalty, normMaximization],
  plan: () => auto.name,
  check,
  // Four corners of a 6 x 8 room, and sensors at (3, 4), (3, 0) and (3, 8).
  example: {
    distances: {
      shape: [7, 7],
      rows: [4, 4, 4, 4, 5, 5, 5, 6, 6, 6, 6],
      cols: [0, 1, 2, 3, 0, 1, 4, 2, 3, 4, 5],
      values: [5, 5, 5, 5, 3, 3, 4, 3, 3, 4, 8],
    },
    dimension: 2,
    anchors: {
      indices: [0, 1, 2, 3],
      positions: [
        [0, 0],
        [6, 0],
        [0, 8],
        [6, 8],
      ],
    },
  },
});
