import { Random } from '../../src/linalg/random.js';
import { distance, mean, norm, range, vectorOf } from '../../src/linalg/vector.js';
import type { Solution as DcSolution } from '../../src/problems/dc-program/schema.js';
import { completelyPositive, nearBoundary, sparseFactor, withOutliers } from '../nonconvex/instances.js';
import { PROGRAMS } from '../nonconvex/programs.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Report, Suite } from '../support/suite.js';

const options = { timeLimit: 3000 };
const ONE_START = { method: 'dc-line-search', methodOptions: { restarts: 0 } };

interface Family {
  name: string;
  kind: string;
  instances: number;
  draw(random: Random): { problem: object; planted?: Float64Array };
  /** The paper's mean iterations of Algorithm 1, and whether its family is this one, from the same start. */
  published: number;
  comparable: boolean;
}

const factor = (
  name: string,
  instances: number,
  published: number,
  comparable: boolean,
  draw: (random: Random) => object,
): Family => ({
  name,
  kind: 'factorization',
  instances,
  published,
  comparable,
  draw: (random) => ({ problem: draw(random) }),
});

const FAMILIES: Family[] = [
  ...[
    [10, 5],
    [20, 8],
    [40, 11],
    [100, 18],
  ].map(([n, published]) =>
    factor(`completely positive, n = ${n}`, 20, published, true, (random) => completelyPositive(n, random)),
  ),
  ...[
    [0.6, 333],
    [0.9, 2547],
    [0.99, 3421],
  ].map(([lambda, published]) =>
    factor(`near the boundary, lambda = ${lambda}`, 1, published, false, () => nearBoundary(lambda)),
  ),
  ...[
    [90, 141],
    [80, 245],
  ].map(([s, published]) =>
    factor(`sparse factor, n = 100, s = ${s}`, 2, published, true, (random) => sparseFactor(100, s, random)),
  ),
  {
    name: 'outliers, n = 1,000 (published: 10,000)',
    kind: 'split-feasibility',
    instances: 10,
    published: 94,
    comparable: false,
    draw: (random) => withOutliers(1000, random),
  },
];

async function tally(
  { kind, instances, draw }: Family,
  request: object,
): Promise<{ solved: number; iterations: number; cells: string[] }> {
  const runs = [];
  for (const seed of range(instances)) {
    const { problem, planted } = draw(new Random(seed));
    const result = await timedSolve<{ x: Float64Array }>({ kind, problem, options, ...request });
    runs.push({
      ...result,
      good: result.status === 'solved' && (!planted || distance(result.solution.x, planted) <= 1e-6 * norm(planted)),
    });
  }
  const good = runs.filter((run) => run.good);
  const iterations = mean(good.map((run) => run.iterations));
  return {
    solved: good.length,
    iterations,
    cells: [
      `${good.length} of ${instances}`,
      good.length > 0 ? figure(iterations) : '',
      figure(mean(runs.map((run) => run.seconds)), 2),
    ],
  };
}

async function feasibility(): Promise<Report> {
  const results = [];
  for (const family of FAMILIES)
    results.push({ family, named: await tally(family, ONE_START), auto: await tally(family, {}) });
  const comparable = results.filter(({ family }) => family.comparable);
  const close = comparable.filter(
    ({ family, named }) => named.solved === family.instances && named.iterations <= 1.5 * family.published,
  );
  const whole = results.filter(({ family, auto }) => auto.solved === family.instances);
  return {
    targets: [
      {
        what: '`dc-line-search` factors every random matrix from one start, in at most 1.5 times the published iterations',
        measured: `${close.length} of ${comparable.length} families`,
        met: close.length === comparable.length,
      },
      {
        what: '`auto` solves every instance, and recovers each planted vector',
        measured: `${whole.length} of ${results.length} families`,
        met: whole.length === results.length,
      },
    ],
    tables: [
      {
        caption:
          'Iterations are means over the solved instances. Near the boundary the paper starts at random, and `dc-line-search` here from the identity.',
        columns: [
          'Family',
          'Published iterations',
          '`dc-line-search`, one start',
          'Iterations',
          'Seconds',
          '`auto`',
          'Iterations',
          'Seconds',
        ],
        rows: results.map(({ family, named, auto }) => [family.name, family.published, ...named.cells, ...auto.cells]),
      },
    ],
  };
}

async function programs(): Promise<Report> {
  const rows = [];
  let reached = 0;
  for (const { name, size, optimum, publishedHits, problem } of PROGRAMS) {
    const hits = ({ status, solution }: { status: string; solution: DcSolution }): number =>
      Number(status === 'solved' && Math.abs(solution.objective - optimum) <= 1e-5);
    const random = new Random(1);
    let count = 0;
    for (let run = 0; publishedHits && run < 100; run++) {
      const start = vectorOf(size, () => random.uniform(-10, 10));
      count += hits(await timedSolve({ kind: 'dc-program', problem: { ...problem, start }, method: 'ilpa', options }));
    }
    const auto = await timedSolve<DcSolution>({ kind: 'dc-program', problem, options });
    reached += hits(auto);
    rows.push([
      name,
      figure(optimum, 6),
      publishedHits ? count : '',
      publishedHits ?? '',
      figure(auto.solution.objective, 6),
      figure(auto.seconds, 2),
    ]);
  }
  return {
    targets: [
      {
        what: '`auto` reaches the known optimum of each DC program',
        measured: `${reached} of ${rows.length}`,
        met: reached === rows.length,
      },
    ],
    tables: [
      {
        caption: 'Hits are starts, of 100 uniform on [-10, 10], that end within 1e-5 of the optimum.',
        columns: ['Program', 'Optimum', 'Hits, `ilpa`', 'Published', '`auto`', 'Seconds'],
        rows,
      },
    ],
  };
}

export default {
  title: 'Split feasibility, factorisation and DC programs',
  method:
    'Seeded instances of the families of Chen, Pong, Tan and Zeng (2020), and the test programs of Tao, Liu and Pan (2024) but A.1, which is not quadratic.',
  async run() {
    const parts = [await feasibility(), await programs()];
    return { targets: parts.flatMap(({ targets }) => targets), tables: parts.flatMap(({ tables }) => tables) };
  },
} satisfies Suite;
