export { regress } from './ridge';
export { misfit, sample, times, transposeTimes } from './sparse';
