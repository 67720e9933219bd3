import { figures } from '../recovery/figures.js';
import type { Suite } from '../support/suite.js';

export default {
  title: 'Matrix recovery and robust PCA',
  method:
    "Planted instances, drawn as each paper describes and with one seed, against that paper's figures. The error is " +
    'the distance from the planted matrix over its norm, both Frobenius. `auto` is given the data alone, and no rank.',
  async run() {
    const targets = [];
    for (const measure of Object.values(figures)) targets.push(...(await measure()));
    return { targets, tables: [] };
  },
} satisfies Suite;
