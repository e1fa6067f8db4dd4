// The built phone app in real Chromium, with a virtual authenticator and a camera that plays a file.
import { chromium } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { readSite, serving } from '../../cli/serve/site.ts';
import { fakeCamera } from './film.ts';

export const PHONE_BUILD = fileURLToPath(new URL('../../dist/renderer/phone', import.meta.url));

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const AUTHENTICATOR = {
  protocol: 'ctap2',
  transport: 'internal',
  hasResidentKey: true,
  hasUserVerification: true,
  isUserVerified: true,
};

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-phone-'));
const running = new Set();

export const closePhones = () => Promise.all([...running].map((phone) => phone.close()));

afterAll(async () => {
  await closePhones();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export function launchChromium(args = []) {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error('No chromium is on PATH.');
  return chromium.launch({ executablePath, args: [...QUIET, ...args], timeout: 120_000 });
}

/** Serves a build under a sub-path, as a shared static host would. `host.site` may be swapped for another build. */
async function startHost() {
  const host = { site: await readSite(PHONE_BUILD) };
  const server = createServer((request, response) => {
    request.url = request.url.startsWith('/app/') ? request.url.slice('/app'.length) : '/outside';
    serving(host.site)(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return Object.assign(host, { url: `http://localhost:${server.address().port}/app/`, stop });
}

/**
 * `authenticator: false` is a phone with no screen lock; an object goes over the virtual authenticator's options.
 * `context` goes over Playwright's context options, and `open` is added to the app's address.
 */
export async function launchPhone({ authenticator = {}, args = [], context = {}, open = '' } = {}) {
  const folder = mkdtempSync(join(scratch, 'phone-'));
  const camera = fakeCamera(folder);
  const host = await startHost();
  const browser = await launchChromium([...camera.args, ...args]);
  const screen = {
    viewport: { width: 390, height: 844 },
    deviceScaleFactor: 2,
    isMobile: true,
    hasTouch: true,
  };
  const page = await (await browser.newContext({ ...screen, locale: 'en-GB', ...context })).newPage();
  page.context().setDefaultTimeout(90_000);

  /** Uncaught errors and breaches of the content security policy. */
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
  );

  const devtools = await page.context().newCDPSession(page);
  await devtools.send('WebAuthn.enable');
  const added =
    authenticator &&
    (await devtools.send('WebAuthn.addVirtualAuthenticator', {
      options: { ...AUTHENTICATOR, ...authenticator },
    }));
  await page.goto(host.url + open);

  const phone = {
    ...phoneSteps(page),
    page,
    host,
    faults,
    folder,
    /** The .y4m that the camera opens. Film into it before the step that reads. */
    camera: camera.file,
    /** Sends a command of the DevTools WebAuthn domain to this phone's authenticator. */
    authenticator: (command, params = {}) => devtools.send(`WebAuthn.${command}`, { ...added, ...params }),
    /** From the home screen: takes the host and the network away, and starts the app again. */
    async goOffline() {
      await page.locator('[data-offline="ready"]').waitFor();
      host.stop();
      await page.context().setOffline(true);
      await page.reload();
      await phone.at('Ready to sign');
    },
    async close() {
      if (!running.delete(phone)) return;
      await browser.close();
      host.stop();
    },
  };
  running.add(phone);
  return phone;
}

/** What a visitor does, on any page that shows the app. A step that reads takes a turn's file, or uses the camera. */
export function phoneSteps(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const press = (name) => button(name).click();
  const heading = (name) => page.getByRole('heading', { level: 1, name, exact: true });

  /** Waits for a screen, and fails at once with the words of an error that appears instead. */
  async function at(name) {
    const error = page.getByRole('alert');
    await heading(name).or(error).first().waitFor();
    if (!(await heading(name).isVisible()))
      throw new Error(`Expected "${name}", but: ${await error.allInnerTexts()}`);
  }

  async function pick(name, files) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(name)]);
    await chooser.setFiles(files);
  }

  async function download(name, path) {
    const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
    if (path) await file.saveAs(path);
    return readFileSync(await file.path());
  }

  async function chooseWay(name) {
    await press('Another way');
    await page.getByRole('radio', { name, exact: true }).check();
    await press('Use this way');
  }

  async function openTurn(file) {
    await page.locator('[data-way]').waitFor();
    if (!(await page.locator('[data-way="file"]').isVisible())) await chooseWay('File');
    await pick(
      'Choose the file',
      typeof file === 'string'
        ? file
        : { name: 'turn.chirograph', mimeType: 'application/octet-stream', buffer: Buffer.from(file) },
    );
  }

  return {
    at,
    button,
    press,
    pick,
    download,
    useWay: chooseWay,
    openTurn,
    words: () => page.locator('.words-word').allInnerTexts(),
    /** The level shown for each signer, in order. */
    async assurances() {
      await page.locator('[data-assurance]').first().waitFor();
      return page
        .locator('[data-assurance]')
        .evaluateAll((badges) => badges.map((badge) => badge.dataset.assurance));
    },
    async setUp(name = 'Visitor') {
      await page.getByLabel('Your name').fill(name);
      await page.getByRole('button', { name: /^Make (my|a practice) key$/ }).click();
      await at('Ready to sign');
    },
    async addTrust(paths) {
      await press('Settings');
      await pick('Add trust files', paths);
      await page
        .locator('.trust-file')
        .nth(paths.length - 1)
        .waitFor();
      await press('Back');
      await at('Ready to sign');
    },
    async scanOffer(file?) {
      await press('Read an offer');
      if (file) await openTurn(file);
      await at('Read before you sign');
    },
    async sign() {
      await press('Sign');
      await at('Give your answer');
    },
    async decline() {
      await press('Decline');
      await at('You declined');
    },
    async scanReceipt(file?) {
      await press('Next: read the receipt');
      if (file) await openTurn(file);
      await at('Your contract');
      await page.locator('.verdict').waitFor();
    },
    savePdf: (path?) => download('Save the PDF', path),
  };
}
