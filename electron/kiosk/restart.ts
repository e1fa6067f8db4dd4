// Electron cannot close a file or print dialog, and one that stays over a locked desk is a way out. Only the end of
// the process takes it away.
import { app } from 'electron';
import { spawn } from 'node:child_process';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';

export function restart({ home }: Desk): void {
  log(home, 'restart');
  // Not app.relaunch(): on Linux its child may gain no privileges, so Chromium's setuid sandbox would not start
  // (electron/electron#41463).
  app.once('quit', () => {
    app.releaseSingleInstanceLock();
    spawn(process.execPath, process.argv.slice(1), { detached: true, stdio: 'ignore' }).unref();
  });
  app.quit();
}
