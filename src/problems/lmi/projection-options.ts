import { z } from 'zod';

/** The parameters of `alternating-projection`, in every kind that has it. */
export const projectionOptions = z.strictObject({
  rho: z.number().min(1e-2).max(1e6).default(100).describe('The penalty of the ADMM that projects on the rank bound.'),
  admmIterations: z.int().min(1).max(1e6).default(1000).describe('The most ADMM steps of one projection.'),
  dykstra: z.boolean().default(false).describe("Apply Dykstra's corrections to both projections."),
  rounds: z.int().min(1).max(1e6).default(300).describe('The most pairs of projections in one search.'),
});
