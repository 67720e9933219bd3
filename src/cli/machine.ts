/** What this process may use: the machine's resources, or its container's share of them. */
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';

export interface Machine {
  cores: number;
  memoryBytes: number;
}

function readCgroup(file: string): string {
  try {
    return readFileSync(`/sys/fs/cgroup/${file}`, 'utf8').trim();
  } catch {
    return '';
  }
}

/** The whole cores in a cgroup's "QUOTA PERIOD". Without a quota, that is "max" or -1. */
export function coresOfQuota(text: string): number {
  const [quota, period] = text.split(' ').map(Number);
  return quota > 0 && period > 0 ? Math.max(1, Math.floor(quota / period)) : Infinity;
}

export function thisMachine(): Machine {
  const quota = readCgroup('cpu.max') || `${readCgroup('cpu/cpu.cfs_quota_us')} ${readCgroup('cpu/cpu.cfs_period_us')}`;
  return {
    cores: Math.min(availableParallelism(), coresOfQuota(quota)),
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  };
}
