import type { ProcessMetric } from 'electron';
import { existsSync, readFileSync } from 'node:fs';

/** Of all an app's processes. Linux can share out the pages that they have in common; elsewhere those count twice. */
export function megabytesOf(processes: readonly ProcessMetric[]): number {
  const kilobytes = processes.map(({ pid, memory }) => {
    const path = `/proc/${pid}/smaps_rollup`;
    return existsSync(path)
      ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(path, 'utf8'))?.[1] ?? 0)
      : memory.workingSetSize;
  });
  return kilobytes.reduce((sum, each) => sum + each, 0) / 1024;
}
