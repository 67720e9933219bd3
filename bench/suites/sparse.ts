import { againstEnumeration, graphs, inertia, recovery } from '../sparse/experiments.js';
import { diabetes, ionosphere, portfolios } from '../sparse/public-data.js';
import type { Suite } from '../support/suite.js';

export default {
  title: 'Sparse models: accuracy',
  method:
    'Diabetes (Efron, Hastie, Johnstone and Tibshirani, 2004) is held against an enumeration of its subsets, ionosphere against ' +
    'Table 1 of Lu and Zhang (2013), and the OR-Library portfolios (Chang, Meade, Beasley and Sharaiha, 2000) against their ' +
    "published frontiers, which have no limit on assets. The rest are the methods' own papers' experiments, on seeded data. A " +
    'vector counts as recovered at a relative error of 1e-6.',
  async run() {
    const reports = [await diabetes(), await ionosphere(), await portfolios()];
    const planted = [await againstEnumeration(), await recovery(), await inertia(), await graphs()];
    return {
      targets: [...reports.flatMap(({ targets }) => targets), ...planted.flat()],
      tables: reports.flatMap(({ tables }) => tables),
    };
  },
} satisfies Suite;
