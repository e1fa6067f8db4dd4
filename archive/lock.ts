// Node has no file locks. SQLite's are the system's own, so a killed process leaves none behind.
import { setTimeout as pause } from 'node:timers/promises';
import Database from 'libsql';
import { ChirographError } from '../core/text/error.ts';
import { codeOf } from './disk.ts';
import { say } from './messages.ts';

const PATIENCE_MS = 60_000;

/** Runs a step while no other process, thread or call holds the lock at `path`. It waits without blocking. */
export async function withLock<T>(path: string, step: () => Promise<T>): Promise<T> {
  const lock = new Database(path);
  try {
    await whenFree(() => take(lock));
    return await step();
  } finally {
    lock.close();
  }
}

/** An auditor may be given a read-only disk. A shared lock serves there, since every write will fail anyway. */
function take(lock: Database.Database): void {
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    if (codeOf(error) !== 'SQLITE_READONLY') throw error;
    if (!lock.inTransaction) lock.exec('BEGIN');
    lock.exec('PRAGMA schema_version');
  }
}

async function whenFree(attempt: () => void): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return attempt();
    } catch (cause) {
      if (codeOf(cause) !== 'SQLITE_BUSY') throw cause;
      if (performance.now() > deadline) throw new ChirographError(say('busy'), { cause });
      await pause(2 + Math.random() * 10);
    }
  }
}
