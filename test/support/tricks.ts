/** A solver process for tests. A request whose label names a trick is solved, and then the trick is played. */
import { connect } from 'node:net';
import { requireKind } from '../../src/solve/request.js';
import { serveSolves } from '../../workers/solver.js';

const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

const TRICKS = {
  /** Goes on offering its point until it is stopped. */
  *linger(solution) {
    for (; ; nap(20)) yield { point: () => solution };
  },
  /** Never comes back to the driver. */
  hang() {
    for (;;) nap(1000);
  },
  /** As `hang`, on a connection that closes when the process ends. */
  callAndHang(_solution, socket) {
    connect(socket);
    this.hang();
  },
  crash: () => process.kill(process.pid, 'SIGKILL'),
  throw() {
    throw new TypeError('a bug');
  },
  hoard() {
    const kept = [];
    while (kept.length < 30) kept.push(Buffer.alloc(2 ** 24, 1));
    this.hang();
  },
};

serveSolves(({ kind: name, label = '' }) => {
  const kind = requireKind(name);
  const [trick, argument] = label.split('|');
  if (!(trick in TRICKS)) return kind;
  function* run(problem, context) {
    const { solution }: any = yield* kind.methods[0].run(problem, context);
    return yield* TRICKS[trick](solution, argument);
  }
  return { ...kind, methods: [{ ...kind.methods[0], run }] };
});
