// Electron cannot close a file or print dialog, and one that stays over a locked desk is a way out. Only the end of
// the process takes it away.
import { app } from 'electron';
import { spawn } from 'node:child_process';
import { loadKoffi } from '../../native/libraries.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';

const CLOSE_RANGE_CLOEXEC = 4;

export async function restart({ home }: Desk): Promise<void> {
  log(home, 'restart');
  const markDescriptors = await closeRange();
  // Not app.relaunch(): on Linux its child may gain no privileges, so Chromium's setuid sandbox would not start
  // (electron/electron#41463).
  app.once('quit', () => {
    app.releaseSingleInstanceLock();
    markDescriptors?.(3, 0xffffffff, CLOSE_RANGE_CLOEXEC);
    spawn(process.execPath, process.argv.slice(1), { detached: true, stdio: 'ignore' }).unref();
  });
  app.quit();
}

/** Chromium leaves dozens of descriptors for a child to inherit. Linux can mark them all to close, from glibc 2.34 on. */
async function closeRange(): Promise<((first: number, last: number, flags: number) => unknown) | null> {
  if (process.platform !== 'linux') return null;
  return loadKoffi()
    .then((koffi) => koffi.load('libc.so.6').func('int close_range(unsigned int, unsigned int, int)'))
    .catch(() => null);
}
