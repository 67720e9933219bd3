/** `ranksolve/client`: the client alone. It loads no solver, and nothing of Node's. */
export type { JobView as Job, JobState } from '../jobs/job.js';
export type { KindName } from '../problems/registry.js';
export type { Progress, Status } from '../solve/result.js';
export type { Files, RequestOf, ResultOf, SolutionOf, SolveOptions } from '../solve/solve.js';
export {
  Client,
  JobError,
  type KindListing,
  type RemoteSolveOptions,
  type SubmitOptions,
  type Validation,
} from './client.js';
export { ApiError, type ClientOptions, ConnectionError } from './transport.js';
