import fc from 'fast-check';

// Property tests are seeded, so that a failure repeats. FC_SEED tries other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1), numRuns: 40 });
