import { parseRequest } from '../../src/solve/request.js';
import { lyapunovModel } from '../lmi/lyapunov-model.js';
import { figure, timed, timedSolve } from '../support/measure.js';
import type { Suite } from '../support/suite.js';

const ORDER = 60;

const suite: Suite = {
  title: 'Compiling an LMI model',
  method: `Minimise trace(P) subject to A'P + PA <= -I and P >= 0, for a dense stable A of order ${ORDER}. Compiling is timed as the whole reading of the request.`,
  async run() {
    const request = { kind: 'lmi-model', problem: lyapunovModel(ORDER) };
    const compiled = await timed(() => parseRequest(request), 5);
    const { status, seconds } = await timedSolve(request);
    const { variables, nonzeros } = compiled.value.sizes;
    const share = compiled.seconds / seconds;
    return {
      targets: [
        {
          what: 'Compiling takes under a tenth of solving',
          measured: `${figure(share, 2)} of it`,
          met: share < 0.1 && status === 'solved',
        },
      ],
      tables: [
        {
          columns: ['Unknowns', 'Nonzero coefficients', 'Compile seconds', 'Solve seconds', 'Status'],
          rows: [[variables, nonzeros, figure(compiled.seconds), figure(seconds), status]],
        },
      ],
    };
  },
};

export default suite;
