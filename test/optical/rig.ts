// Builds the test page with Vite, as the apps are built, and opens it in Chromium under their kind of CSP.
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { scratchFolder } from '../support/cli.ts';

export function testPage() {
  const config = {
    configFile: false,
    logLevel: 'error',
    root: fileURLToPath(new URL('page', import.meta.url)),
    worker: { format: 'es' },
    build: { outDir: scratchFolder(), assetsInlineLimit: 0, minify: false },
    preview: { host: '127.0.0.1', port: 0 },
  };
  const [browsers, complaints] = [[], []];
  let server;
  beforeAll(async () => {
    await build(config);
    server = await preview(config);
  });
  afterAll(() => server.close());
  afterEach(async () => {
    await Promise.all(browsers.splice(0).map((browser) => browser.close()));
    expect(complaints.splice(0)).toEqual([]);
  });

  return async function open(args = [], options = {}) {
    const browser = await launchChromium(args);
    browsers.push(browser);
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()),
    );
    await page.goto(server.resolvedUrls.local[0]);
    return page;
  };
}

/** Waits for a value in the page. Playwright's own polling needs eval, which the CSP forbids. */
export const eventually = (page, read) => expect.poll(() => page.evaluate(read), { timeout: 120_000 });
