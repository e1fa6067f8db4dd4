// Browsers have their own WebCrypto, which differs from Node's in the keys and algorithms that it takes.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { assessToken } from '../../core/attestation/assess.ts';
import { launchChromium } from '../support/chromium.ts';
import { scratchFolder } from '../support/cli.ts';
import { authority, newKeys, trustWith } from '../support/pki.ts';
import { batchCertificate, securityKey } from './devices.ts';
import { samples } from './samples.ts';

const PAGE = `
  import shipped from './assets/roots/roots.json';
  import { assessToken } from './core/attestation/assess.ts';
  import { buildTrustStore } from './core/attestation/trust/build.ts';
  globalThis.assessAll = async ({ tokens, root }) => {
    const { trust } = await buildTrustStore(shipped, [{ name: 'root', bytes: new TextEncoder().encode(root) }]);
    return Promise.all(tokens.map((token) => assessToken(token, trust)));
  };`;

test('Chromium gives every token the assessment that Node does, and asks for nothing', async () => {
  const root = authority('Maker', null, { keys: newKeys('RSA') });
  const middle = authority('Factory', root, { keys: newKeys('P-521'), pss: true });
  const tokens = [
    await securityKey([batchCertificate(middle), middle]).token(),
    ...samples.map(({ token }) => token),
  ];
  const trust = await trustWith({ root: root.pem });
  const expected = await Promise.all(tokens.map((token) => assessToken(token, trust)));
  expect(expected[0].assurance).toBe('hardware');

  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  const { outputFiles } = await build({ stdin: { contents: PAGE, resolveDir }, bundle: true, write: false });
  // WebCrypto needs a secure context, which a file is and a blank page is not.
  const file = join(scratchFolder(), 'page.html');
  writeFileSync(file, '');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.evaluate(outputFiles[0].text);
    expect(await page.evaluate((given) => globalThis.assessAll(given), { tokens, root: root.pem })).toEqual(
      expected,
    );
    expect(requests).toEqual([]);
  } finally {
    await browser.close();
  }
});
