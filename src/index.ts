/** What the package exports: a client of the service, and the same solvers in the caller's own process. */
export * from './client/index.js';
export { InputError } from './formats/input-error.js';
export { solve } from './solve/solve.js';
