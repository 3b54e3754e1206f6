import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';

const CGROUPS = '/sys/fs/cgroup';

/** The cores that this process can keep busy, which under a container's quota may be a fraction. */
export function usableCores(root = CGROUPS, membership = read('/proc/self/cgroup')): number {
  const groupPath = /^0::(.*)/m.exec(membership)?.[1]?.split('/') ?? [''];
  const quotas = [
    ...groupPath.map((_part, depth) =>
      read(path.join(root, ...groupPath.slice(0, depth + 1), 'cpu.max')),
    ),
    ['quota', 'period'].map((name) => read(path.join(root, 'cpu', `cpu.cfs_${name}_us`))).join(' '),
  ].map((text) => {
    const [quota = NaN, period = NaN] = text.trim().split(/\s+/).map(Number);
    return quota / period;
  });
  return Math.min(availableParallelism(), ...quotas.filter((cores) => cores > 0));
}

/** Empty where there is no such file, as on other systems than Linux. */
function read(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
