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
    await whenFree(() => lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE'));
    return await step();
  } finally {
    lock.close();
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
