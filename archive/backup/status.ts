import { z } from 'zod';
import type { BackupStatus } from '../../core/desk/archive-report.ts';
import type { Archive } from '../archive.ts';
import { localState } from '../local-state.ts';

export const lastBackup = localState(
  'backup',
  z.object({ at: z.string(), sequence: z.int(), folder: z.string() }),
);

/** A backup is overdue once an entry has gone `days` without one. A desk that signs nothing is not nagged. */
export async function backupStatus(archive: Archive, days: number): Promise<BackupStatus> {
  const [last, journal] = [await lastBackup.read(archive), await archive.journal()];
  const waiting = Math.max(0, journal.head.sequence - (last?.sequence ?? 0));
  for await (const { entry } of journal.after(last?.sequence ?? 0)) {
    if (entry.kind === 'checkpoint') continue;
    return { last, waiting, overdue: archive.now().getTime() - Date.parse(entry.time) >= days * 86_400_000 };
  }
  return { last, waiting, overdue: false };
}
