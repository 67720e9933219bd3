export { regress } from './ridge';
export { sample, times, transposeTimes } from './sparse';
