// The built phone app in real Chromium, with a virtual authenticator and a camera that plays a file.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { readSite, serving } from '../../cli/serve/site.ts';
import { launchChromium } from './chromium.ts';
import { fakeCamera } from './film.ts';
import { phoneSteps } from './phone-steps.ts';

export const PHONE_BUILD = fileURLToPath(new URL('../../dist/renderer/phone', import.meta.url));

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
