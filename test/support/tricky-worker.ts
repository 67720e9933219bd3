/** A worker process whose solvers play tricks. */
import { startService } from '../../src/cli/service.js';
import { readSettings } from '../../src/cli/settings.js';
import { createLogger } from '../../src/jobs/log.js';

const solverEntry = new URL('tricks.js', import.meta.url);
await startService('worker', { ...readSettings('worker', process.env), solverEntry }, createLogger('info'));
