/** Liu, Lu, Chen and Dai (2018, section 6.1): least squares over Gram matrices whose rank is the dimension. */
import { innerProduct } from '../../../linalg/arithmetic.js';
import {
  type ExactPenaltyOptions,
  exactPenalty as penalise,
  exactPenaltyOptions,
} from '../../../optim/psd/exact-penalty.js';
import { gramModel } from '../gram.js';
import { type Layout, type LocalizationMethod, place, refinedIfExact } from '../place.js';

export const exactPenalty: LocalizationMethod<ExactPenaltyOptions> = {
  name: 'exact-penalty',
  summary: 'Proximal gradient steps on a penalty for the eigenvalues of the Gram matrix beyond the dimension.',
  reference: 'Liu, Lu, Chen and Dai (2018)',
  options: exactPenaltyOptions({ mu1: 1, mu2: 1, growth: 2 }),
  run(problem, context) {
    const { tolerance, options } = context;
    const layout: Layout = (network, start) => {
      const unit = innerProduct(start, start) || 1;
      return penalise(gramModel(network, network.onSphere ? { cap: unit } : {}), start, {
        ...options,
        // Here the paper leaves the fit in the units of X, and scales only the rank penalty.
        mu2: options.mu2 / unit ** 2,
        rank: start.cols,
        unit,
        // Only noisy distances need a second round, and they do not repay the accuracy of the first.
        step: (round) => (round === 0 ? 0.01 : 1) * tolerance,
        tolerance: { violation: 1e-3, tail: 1e-5 },
      });
    };
    return place(problem, context, refinedIfExact(problem, tolerance, layout));
  },
};
