/** Every kind that the service solves. A new kind is one folder, and one line here. */

// LMIs and control
export { sdp } from './sdp/kind.js';
export { outputFeedback } from './output-feedback/kind.js';
export { rankLmi } from './rank-lmi/kind.js';
export { lmiModel } from './lmi-model/kind.js';

// Low-rank matrices
export { matrixCompletion } from './matrix-completion/kind.js';
export { matrixRecovery } from './matrix-recovery/kind.js';
export { robustPca } from './robust-pca/kind.js';

// Positive semidefinite matrices
export { nearestCorrelation } from './nearest-correlation/kind.js';
export { psdProgram } from './psd-program/kind.js';
export { localization } from './localization/kind.js';

// Signals and systems
export { systemIdentification } from './system-identification/kind.js';
export { realization } from './realization/kind.js';
export { hankelFit } from './hankel-fit/kind.js';

// Sparse vectors, and other nonconvex sets
export { sparseRegression } from './sparse-regression/kind.js';
export { sparseQuadratic } from './sparse-quadratic/kind.js';
export { sparsePrecision } from './sparse-precision/kind.js';
export { splitFeasibility } from './split-feasibility/kind.js';
export { factorization } from './factorization/kind.js';
export { dcProgram } from './dc-program/kind.js';
