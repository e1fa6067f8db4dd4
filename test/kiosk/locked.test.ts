// One desk, from its settings to a locked kiosk and back. Each test starts where the one before ended.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkScreen } from '../support/desk-screen.ts';
import {
  callMain,
  goTo,
  heading,
  journalKinds,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { startDesktop } from '../support/desktop.ts';
import { ADMIN_PIN, eventually, expectRefused, logOf, passSeconds, tryAdminPin } from './steps.ts';

const env = { XDG_CONFIG_HOME: scratchHome() };
const autostart = join(env.XDG_CONFIG_HOME, 'autostart');
let desk, desktop;
beforeAll(async () => {
  // Another test's window would take the focus, as a dialog does.
  desktop = await startDesktop();
  Object.assign(env, desktop.env);
  desk = await launchDesk({ env });
});
afterAll(() => desk.close().finally(desktop.stop));

const windowState = () =>
  desk.app.evaluate(({ BrowserWindow, Menu }) => ({
    kiosk: BrowserWindow.getAllWindows().map((window) => window.isKiosk()),
    menu: Menu.getApplicationMenu() !== null,
  }));

const printingStarts = () =>
  desk.page.evaluate(() => {
    let started = false;
    addEventListener('beforeprint', () => (started = true));
    print();
    return started;
  });

test('an administrator chooses a PIN and turns kiosk mode on', async () => {
  await goTo(desk, 'Settings');
  await press(desk, 'Choose the administrator’s PIN');
  for (const pin of ['123', ADMIN_PIN]) {
    await desk.page.getByLabel('New administrator’s PIN').fill(pin);
    await desk.page.getByLabel('The same PIN again').fill(pin);
    await press(desk, 'Use this PIN');
    await sees(desk, pin === ADMIN_PIN ? 'Change the administrator’s PIN' : 'The PIN is too short');
    if (pin !== ADMIN_PIN) await checkScreen(desk, 'admin-pin');
  }
  const panel = desk.page.getByRole('region', { name: 'Kiosk' });
  await panel.getByLabel('Kiosk mode').check();
  await panel.getByLabel('Start the desk at login').check();
  await panel.getByRole('button', { name: 'Save' }).click();
  await sees(desk, 'Saved');
  await checkScreen(desk, 'kiosk-settings');

  const stored = readFileSync(join(desk.home, 'settings.json'), 'utf8');
  expect(stored).toMatch(/"adminPin": "scrypt1:/);
  expect(stored).not.toContain(ADMIN_PIN);
  expect(JSON.stringify(await callMain(desk, 'settings', 'read'))).not.toContain('scrypt');
  expect((await callMain(desk, 'settings', 'change', { adminPin: '' })).error.code).toBe(
    'desk-main.badRequest',
  );
  await eventually(() => readdirSync(env.XDG_CONFIG_HOME, { recursive: true }).join()).toMatch(
    /chirograph-\w+\.desktop$/,
  );
  const entry = readFileSync(join(autostart, readdirSync(autostart)[0]), 'utf8');
  expect(entry).toMatch(/^Exec="env" "CHIROGRAPH_HOME=.*dist\/electron\/main\.js"$/m);
});

test('once locked, no call, key, menu, file, drop, download or print leads out', async () => {
  await press(desk, 'Lock');
  await sees(desk, 'Staff');
  await heading(desk, 'Ready to sign');
  await checkScreen(desk, 'locked');
  expect(await desk.page.getByRole('navigation').count()).toBe(0);
  await expectRefused(desk, [
    'settings.change',
    'archive.search',
    'keys.list',
    'trust.add',
    'templates.save',
  ]);
  await expectRefused(desk, [
    'kiosk.setPin',
    'setup.importSettings',
    'ceremony.savePdfAs',
    'channels.saveFile',
  ]);
  await desk.app.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    for (const key of ['Escape', 'F11', 'Control+Q', 'Control+W', 'Alt+F4', 'Control+Shift+I']) {
      const modifiers = key.split('+');
      window.webContents.sendInputEvent({ type: 'keyDown', keyCode: modifiers.pop(), modifiers });
    }
    window.close();
  });
  expect(await windowState()).toEqual({ kiosk: [true], menu: false });
  expect(await printingStarts()).toBe(false);

  await press(desk, 'New contract');
  await press(desk, 'Bring a file');
  await sees(desk, 'Files and printing are not available');
  await checkScreen(desk, 'unlock');
  await desk.page.keyboard.press('Escape');
  await desk.page.getByRole('dialog').waitFor({ state: 'detached' });
  const dropArrives = await desk.page.evaluate(() => {
    let arrived = false;
    addEventListener('drop', () => (arrived = true));
    document.body.dispatchEvent(new DragEvent('drop', { bubbles: true, cancelable: true }));
    return arrived;
  });
  expect(dropArrives).toBe(false);
  await desk.app.evaluate(({ session }) => session.defaultSession.downloadURL('data:text/plain,x'));
  await sees(desk, 'Files and printing are not available');
  await desk.page.keyboard.press('Escape');
});

test('a touch brings up a keyboard that types all five languages', async () => {
  const touchscreen = await desk.app.context().newCDPSession(desk.page);
  async function tap(locator) {
    // The keyboard and a change of zoom move things, so wait until this one stands still.
    await locator.click({ trial: true });
    const { x, y, width, height } = await locator.boundingBox();
    const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
    const clicked = desk.page.evaluate(
      () => new Promise((resolve) => addEventListener('click', () => resolve(), { once: true })),
    );
    await touchscreen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    await touchscreen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await clicked;
  }
  const title = desk.page.getByLabel('Title', { exact: true });
  const keyboard = desk.page.getByRole('region', { name: 'On-screen keyboard' });
  const key = (name) => keyboard.getByRole('button', { name, exact: typeof name === 'string' });
  await title.click();
  expect(await keyboard.count()).toBe(0);
  await tap(title);
  await keyboard.waitFor();
  await checkScreen(desk, 'keyboard');
  for (const keys of [
    ['Shift', 'A', 'b', 'x', 'Backspace', 'Space'],
    ['ї', 'ґ'],
    ['ß', 'ü'],
    ['ñ', 'á'],
    ['ع', 'ة'],
  ]) {
    for (const name of [...keys, /^Keyboard: /]) await tap(key(name));
  }
  expect(await title.inputValue()).toBe('Ab їґßüñáعة');

  await tap(desk.page.getByRole('button', { name: 'Staff' }));
  await desk.page.getByRole('dialog').getByRole('region').waitFor();
  for (const digit of '42') await tap(key(digit));
  expect(await desk.page.getByLabel('Administrator’s PIN').inputValue()).toBe('42');
  await checkScreen(desk, 'keyboard-dialog');
  await tap(desk.page.getByRole('dialog').getByRole('button', { name: 'Cancel' }));
  await desk.page.getByRole('dialog').waitFor({ state: 'detached' });
  await touchscreen.detach();
});

test('idleness warns, then clears the draft and the clipboard', async () => {
  await desk.app.evaluate(({ clipboard }) => clipboard.writeText('The last visitor’s name'));
  await passSeconds(desk, 96);
  await heading(desk, 'Are you still there?');
  await press(desk, 'I am still here');
  await desk.page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await desk.page.getByLabel('Title', { exact: true }).inputValue()).not.toBe('');
  await passSeconds(desk, 121);
  await heading(desk, 'Ready to sign');
  expect(await desk.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('');
});

test('an offer that was left is set aside, out of the next visitor’s reach', async () => {
  await writeTerms(desk, { title: 'Loan to the last visitor' });
  await signOffer(desk);
  await desk.page.locator('canvas[data-playing]').waitFor();
  await passSeconds(desk, 601);
  await heading(desk, 'Ready to sign');
  expect(JSON.stringify(await callMain(desk, 'stage', 'view'))).not.toContain('last visitor');
  await expectRefused(desk, ['ceremony.takeUp']);
  expect(journalKinds(desk)).toHaveLength(1);
});

test('a second instance exits, and a crashed page comes back locked', async () => {
  const [program, main] = await desk.app.evaluate(() => [process.execPath, process.argv.at(-1)]);
  const second = spawn(program, ['--no-sandbox', main], {
    env: { ...process.env, ...env, CHIROGRAPH_HOME: desk.home },
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);

  // Playwright gives up on a page that has crashed, so the main process looks at this one.
  const inPage = (code) =>
    desk.app.evaluate(
      ({ BrowserWindow }, code) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(code, true),
      code,
    );
  await desk.app.evaluate(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    const back = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await back;
  });
  await eventually(() => inPage('document.body.innerText')).toMatch(/Staff[^]*Ready to sign/);
  await inPage(`Object.assign(document.createElement('input'), { type: 'file' }).click()`);
  await eventually(() => logOf(desk)).toMatch(/page-crashed[^]*dialog-refused/);
  expect(await windowState()).toEqual({ kiosk: [true], menu: false });
});

test('it starts locked, slows wrong PINs across a restart, and opens to the right one', async () => {
  await desk.close();
  // Otherwise the waits below would count as idleness.
  const file = join(desk.home, 'settings.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"idleSeconds": 120', '"idleSeconds": 3600'));
  desk = await launchDesk({ home: desk.home, env });
  await sees(desk, 'Staff');
  expect(await windowState()).toEqual({ kiosk: [true], menu: false });
  await press(desk, 'New contract');
  await press(desk, 'Bring a file');
  await sees(desk, 'Files and printing are not available');
  await tryAdminPin(desk, 'a wrong guess');
  await sees(desk, 'That is not the administrator’s PIN');
  for (let wrong = 2; wrong <= 8; wrong++) {
    await passSeconds(desk, wrong > 3 ? 5 * 2 ** (wrong - 4) : 0);
    expect((await callMain(desk, 'kiosk', 'unlock', 'a wrong guess')).error.code).toBe('desk-kiosk.wrongPin');
  }
  await desk.kill();

  desk = await launchDesk({ home: desk.home, env });
  await sees(desk, 'Staff');
  await passSeconds(desk, 155);
  await tryAdminPin(desk);
  await sees(desk, /too many wrong PINs. Try again in \d+ seconds/);
  await passSeconds(desk, 160);
  await tryAdminPin(desk);
  await sees(desk, 'Loan to the last visitor');
  expect(await windowState()).toEqual({ kiosk: [false], menu: true });
  expect(logOf(desk)).not.toMatch(/orchard|guess|visitor/);
});

test('a kiosk that its administrator left open locks again, and can stop starting at login', async () => {
  await callMain(desk, 'settings', 'change', { kiosk: { enabled: true, startAtLogin: false } });
  await eventually(() => readdirSync(autostart)).toEqual([]);
  await passSeconds(desk, 601);
  await sees(desk, 'Staff');
  expect(await windowState()).toEqual({ kiosk: [true], menu: false });
});
