// A kiosk under a real window manager, with the system's real dialogs.
import { spawn } from 'node:child_process';
import { readdirSync, readlinkSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { callMain, goTo, heading, press, sees } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { startDesktop } from '../support/desktop.ts';
import { adminPinHash, eventually, logOf, passSeconds, tryAdminPin } from './steps.ts';

const KIOSK = { title: 'Chirograph', fullScreen: true };
let desk, desktop, firstPid;

beforeEach(async () => {
  desktop = await startDesktop();
  desk = await launchDesk({
    env: desktop.env,
    settings: { adminPin: adminPinHash(), kiosk: { enabled: true } },
  });
  await heading(desk, 'Ready to sign');
  await eventually(desktop.windows).toMatchObject([KIOSK]);
  firstPid = desktop.windows()[0].pid;
});

afterEach(async () => {
  // A desk that started itself again is out of Playwright's reach.
  const restarted = desktop.windows().find(({ title, pid }) => title === KIOSK.title && pid !== firstPid);
  if (restarted) process.kill(restarted.pid);
  await desk.close().finally(desktop.stop);
});

const socketsOf = (pid) =>
  readdirSync(`/proc/${pid}/fd`).flatMap((number) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${number}`).match(/^socket:.*/) ?? [];
    } catch {
      // It was closed after the listing.
      return [];
    }
  });

const activeWindow = () => Number(desktop.xdotool('getactivewindow'));

test('the desktop’s keys neither close a locked desk nor leave another window over it', async () => {
  const [{ id }] = desktop.windows();
  const other = spawn('xev', [], { env: { ...process.env, ...desktop.env }, stdio: 'ignore' });
  await eventually(() => desktop.windows().length).toBe(2);
  const blurs = () => desk.app.evaluate(() => globalThis.blurs);
  await eventually(activeWindow).toBe(Number(id));
  await desk.app.evaluate(({ app }) => {
    globalThis.blurs = 0;
    app.on('browser-window-blur', () => globalThis.blurs++);
  });
  desktop.xdotool('key', 'alt+F4', 'F11', 'Escape', 'ctrl+w', 'ctrl+q', 'ctrl+shift+i');
  for (const keys of ['alt+Tab', 'super+d']) {
    const before = await blurs();
    desktop.xdotool('key', keys);
    await eventually(blurs).toBeGreaterThan(before);
    await eventually(activeWindow).toBe(Number(id));
    await eventually(desktop.windows).toMatchObject([{}, { id, ...KIOSK }]);
  }
  other.kill();
});

test.each([
  ['a page’s file chooser', () => press(desk, 'Import')],
  [
    'a save dialog',
    () => void callMain(desk, 'archive', 'exportJournal', { format: 'csv', language: 'en' }).catch(() => {}),
  ],
  ['a print dialog', () => desk.page.evaluate(() => void setTimeout(print))],
])('%s that the administrator left open is gone once the desk locks', async (_, open) => {
  await tryAdminPin(desk);
  await goTo(desk, 'Archive');
  await sees(desk, 'No contracts yet');
  await open();
  await eventually(() => desktop.windows().length).toBe(2);
  const [, dialog] = desktop.windows();
  await eventually(activeWindow).toBe(Number(dialog.id));
  const before = socketsOf(firstPid);

  await passSeconds(desk, 601);
  await eventually(desktop.windows).toMatchObject([KIOSK]);
  expect(desktop.windows()[0].pid).not.toBe(firstPid);
  expect(socketsOf(desktop.windows()[0].pid).filter((socket) => before.includes(socket))).toEqual([]);
  expect(logOf(desk)).toMatch(/"restart"[^]*"quit"[^]*"start"[^]*"locked"/);
});

test('with the dialog closed, it locks and does not start again', async () => {
  await tryAdminPin(desk);
  await goTo(desk, 'Archive');
  await press(desk, 'Import');
  await eventually(() => desktop.windows().length).toBe(2);
  await eventually(activeWindow).toBe(Number(desktop.windows()[1].id));
  desktop.xdotool('key', 'alt+F4');
  await eventually(() => desktop.windows().length).toBe(1);
  await goTo(desk, 'Templates');
  await passSeconds(desk, 601);
  await sees(desk, 'Staff');
  expect(logOf(desk)).not.toContain('restart');
});
