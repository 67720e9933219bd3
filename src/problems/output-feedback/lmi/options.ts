import { z } from 'zod';

export function marginOption(byDefault: number): z.ZodDefault<z.ZodNumber> {
  return z
    .number()
    .min(1e-12)
    .max(0.1)
    .default(byDefault)
    .describe('How far the strict inequalities must hold, on the plant scaled to unit size.');
}

export function levelIterationsOption(byDefault: number): z.ZodDefault<z.ZodInt> {
  return z
    .int()
    .min(1)
    .max(1e6)
    .default(byDefault)
    .describe('When optimising by bisection, the iterations after which a level counts as out of reach.');
}
