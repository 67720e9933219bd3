/** The commands `serve`, `api` and `worker`: each runs until it is signalled. */
import { collectDefaultMetrics } from 'prom-client';
import { createLogger } from '../jobs/log.js';
import { startService } from './service.js';
import { type Role, SettingError, readSettings } from './settings.js';
import { onStopSignal } from './signals.js';

export async function runRole(role: Role, args: string[]): Promise<number> {
  try {
    if (args.length > 0)
      throw new SettingError(`"ranksolve ${role}" takes no arguments; its settings are environment variables.`);
    const settings = readSettings(role, process.env);
    const log = createLogger(settings.logLevel);
    const told = new Promise<void>((resolve) => onStopSignal(resolve));
    const service = await startService(role, settings, log);
    collectDefaultMetrics({ register: service.metrics.registry });
    await told;
    log.info(`stopping: running jobs have ${settings.drainSeconds} s to end; signal again to stop at once`);
    await service.stop();
    log.info('stopped');
    return 0;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    console.error(error.message);
    return 2;
  }
}
