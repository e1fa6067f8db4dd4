// The installed desk, started as its menu entry starts it. The fuses leave no inspector for Playwright's Electron
// launcher, so its page is driven over Chromium's debugging port.
import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { fakeCamera } from '../support/film.ts';

const NOBODY = 65_534;
/** Chromium's sandbox does not start for root. */
const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

/** Lets the desk's user reach a folder that the test made. */
export function share(folder) {
  if (user.uid) execFileSync('chown', ['-R', `${user.uid}:${user.gid}`, folder]);
}

export async function launchInstalledDesk({ settings, env = {}, args = [] } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'chirograph-installed-'));
  const camera = fakeCamera(home);
  if (settings) writeFileSync(join(home, 'settings.json'), JSON.stringify(settings));
  const XAUTHORITY = join(home, 'xauthority');
  if (process.env.XAUTHORITY) cpSync(process.env.XAUTHORITY, XAUTHORITY);
  share(home);

  // The desk's own guard, and no switch, must grant the camera.
  const webcam = camera.args.filter((word) => !word.includes('fake-ui'));
  const child = spawn('chirograph-desk', ['--remote-debugging-port=0', '--disable-gpu', ...webcam, ...args], {
    ...user,
    cwd: home,
    env: {
      PATH: '/usr/bin',
      DISPLAY: process.env.DISPLAY,
      XAUTHORITY,
      HOME: home,
      CHIROGRAPH_HOME: home,
      ...env,
    },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  let log = '';
  const address = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      const found = /DevTools listening on (ws:\/\/127\.0\.0\.1:\S+)\n/.exec((log += chunk));
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error(`The desk ended:\n${log}`)), reject);
  });
  const [context] = (await chromium.connectOverCDP(address, { timeout: 120_000 })).contexts();
  context.setDefaultTimeout(120_000);
  await expect.poll(() => context.pages(), { timeout: 120_000 }).not.toHaveLength(0);
  const [page] = context.pages();
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') console.log(log, await page.locator('body').innerText().catch(String));
  });
  return { page, home, camera: camera.file, log: () => log };
}
