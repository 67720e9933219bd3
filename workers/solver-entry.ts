import { serveSolves } from './solver.js';

serveSolves();
