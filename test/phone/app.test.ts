import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterEach, expect, test, vi } from 'vitest';
import { readSite } from '../../cli/serve/site.ts';
import { scratchFolder } from '../support/cli.ts';
import { closePhones, launchPhone, PHONE_BUILD } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { deskOffer, errorOn, goHome } from './other-side.ts';

const configFile = fileURLToPath(new URL('../../renderer/phone/vite.config.ts', import.meta.url));

afterEach(closePhones);

async function buildAgain(plugins = []) {
  const outDir = scratchFolder();
  vi.stubEnv('NODE_ENV', 'production');
  await build({ configFile, logLevel: 'error', build: { outDir }, plugins });
  vi.unstubAllEnvs();
  return readSite(outDir);
}

async function shownHash(phone) {
  await phone.press('Settings');
  const hash = await phone.page.locator('[data-build]').innerText();
  await phone.press('Back');
  return hash;
}

/** Asks the browser to look for a new build, and gives the state in which it ends. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const { installing, waiting } = await (await navigator.serviceWorker.ready).update();
    const worker = installing ?? waiting;
    while (worker.state === 'installing')
      await new Promise((resolve) => worker.addEventListener('statechange', resolve));
    return worker.state;
  });

test('the same source builds to the same hash, which sha256sum confirms', async () => {
  execFileSync('sha256sum', ['--check', '--quiet', 'sha256sums.txt'], { cwd: PHONE_BUILD });
  const [hash] = execFileSync('sha256sum', ['sha256sums.txt'], { cwd: PHONE_BUILD }).toString().split(' ');
  expect((await buildAgain()).hash).toBe(hash);
  expect(readFileSync(join(PHONE_BUILD, 'index.html'), 'utf8')).not.toMatch(/(src|href)="\//);
});

test('a new build is taken only whole, only when asked for, and never during a ceremony', async () => {
  const next = await buildAgain([
    { name: 'next', transformIndexHtml: (html) => html.replace('<title>', '<title>Next ') },
  ]);
  const phone = await launchPhone();
  const { page, host } = phone;
  const first = host.site;
  await phone.setUp();
  await page.locator('[data-offline="ready"]').waitFor();
  const devtools = await page.context().newCDPSession(page);
  expect((await devtools.send('Page.getAppManifest')).errors).toEqual([]);

  host.site = { files: new Map([...next.files, ['index.html', first.files.get('index.html')]]) };
  expect(await lookForUpdate(page)).toBe('redundant');

  await phone.scanOffer((await deskOffer()).file);
  host.site = next;
  expect(await lookForUpdate(page)).toBe('installed');
  expect(await phone.button('Update now').count()).toBe(0);

  const otherTab = await page.context().newPage();
  await otherTab.goto(host.url);
  await otherTab.getByRole('button', { name: 'Update now' }).click();
  await otherTab.getByText('open in another tab').waitFor();
  await otherTab.close();
  await phone.sign();

  await goHome(phone);
  expect(await shownHash(phone)).toBe(first.hash);
  await Promise.all([page.waitForEvent('load'), phone.press('Update now')]);
  expect(await page.title()).toBe('Next Chirograph');
  await phone.goOffline();
  expect(await shownHash(phone)).toBe(next.hash);
  await page.getByRole('button', { name: /Sale of a bicycle/ }).waitFor();
  expect(await page.evaluate(async () => (await caches.keys()).length)).toBe(1);
});

test('storage from a newer version is refused, and left as it is', async () => {
  const phone = await launchPhone();
  await phone.setUp();
  const upgrade = () =>
    phone.page.evaluate(async () => {
      const { target } = await new Promise(
        (resolve) => (indexedDB.open('chirograph', 2).onsuccess = resolve),
      );
      const request = target.result.transaction('profile').objectStore('profile').get('profile');
      await new Promise((resolve) => (request.onsuccess = resolve));
      return request.result.name;
    });
  await upgrade();
  await phone.page.reload();
  expect(await errorOn(phone)).toContain('A newer version of this app');
  await expectAccessible(phone.page, 'cannot-start');
  expect(await upgrade()).toBe('Visitor');
});

test('the chosen language sets the direction, and is remembered', async () => {
  const { page } = await launchPhone();
  await page.locator('.language-picker select').selectOption('ar');
  await page.locator('html[lang="ar"][dir="rtl"]').waitFor();
  await page.reload();
  await page.locator('html[lang="ar"][dir="rtl"] h1').waitFor();
  await expectAccessible(page, 'right-to-left');
});
