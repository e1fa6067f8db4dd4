// The one-file verifier, opened from disk in Chromium with the network off.
import { once } from 'node:events';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect as see } from '@playwright/test';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { witnessFile } from '../../core/attestation/trust/files.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import { launchChromium } from '../support/chromium.ts';
import { scratchFolder } from '../support/cli.ts';
import { fullRecord, RELAY_KEY } from '../support/forge.ts';
import { overlaid, pdfPictures, plainPdf, scanOf } from '../support/pdfs.ts';
import { expectAccessible } from '../ui/accessibility.ts';

const BUILD = new URL('../../dist/renderer/verifier/', import.meta.url);
const folder = scratchFolder();
const address = pathToFileURL(join(folder, 'verifier.html')).href;
copyFileSync(new URL('index.html', BUILD), new URL(address));

const { sealed } = await runCeremony({
  parties: [softwareParty('Landlord'), softwareParty('<img src=x> 借主')],
  terms: { title: 'Lease of a garage', details: 'Rent is due monthly.\nيدفع المستأجر كل شهر' },
  draft: { document: attachmentOf('lease.pdf', 'application/pdf', await plainPdf(2)) },
});
const pdf = await renderPdf(sealed, { fonts: shippedFonts, trust: EMPTY_TRUST });

const browser = await launchChromium();
const wait = { timeout: 90_000 };
let page, faults;
afterAll(() => browser.close());

beforeEach(async () => {
  page = await (await browser.newContext({ offline: true, locale: 'en-GB' })).newPage();
  page.setDefaultTimeout(wait.timeout);
  faults = [];
  page
    .context()
    .on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) || request.url() === address || faults.push(request.url()),
    );
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
  );
  await page.goto(address);
});

afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

function choose(files, input = page.locator('input[type=file]').first()) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return input.setInputFiles(Object.keys(files).map((name) => join(folder, name)));
}

test('the build is one file, and its page can reach nothing', async () => {
  expect(readdirSync(BUILD)).toEqual(['index.html']);
  await expectAccessible(page, 'verifier-start');
  const server = createServer((request, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await page.context().setOffline(false);
  const blocked = await page.evaluate((url) => {
    const refusal = new Promise((resolve) =>
      document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective)),
    );
    return Promise.race([
      refusal,
      fetch(url, { mode: 'no-cors' }).then(
        () => 'fetched',
        () => refusal,
      ),
    ]);
  }, `http://127.0.0.1:${server.address().port}/`);
  server.close().closeAllConnections();
  expect(blocked).toBe('connect-src');
  await page.goto('about:blank');
  faults = [];
});

test('a dropped PDF gets its answer, then the signed text and pages, then each check', async () => {
  await page.evaluate((base64) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], 'contract.pdf'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, Buffer.from(pdf).toString('base64'));
  await page.locator('.verdict[data-status=sealed][data-pages=match]').waitFor();
  expect(await page.locator('.verdict').innerText()).toMatch(
    /Signed and sealed[^]*Lease of a garage[^]*Landlord[^]*2026-03-14[^]*<img src=x> 借主[^]*Rent is due monthly[^]*seal holds/,
  );
  await page.getByText('Rent is due monthly').scrollIntoViewIfNeeded();
  await page.getByText('Page 1 of the agreement').waitFor({ state: 'attached' });
  await expectAccessible(page, 'verifier-sealed');
});

test('several files are listed with their outcomes, and a bad one stops nothing', async () => {
  await choose({ 'lying.pdf': await overlaid(pdf), 'empty.pdf': '', 'good.pdf': pdf });
  await page.locator('.verdict[data-pages=differ] [data-tone=error]').waitFor();
  await expectAccessible(page, 'verifier-several');
  await page.getByRole('button', { name: /^empty.pdf/ }).click();
  await see(page.locator('.verdict')).toContainText('empty', wait);
  await page.getByRole('button', { name: /^good.pdf/ }).click();
  await page.locator('.verdict[data-pages=match] [data-tone=success]').waitFor();
});

test('pictures of a printout verify, added one at a time, and the pages stay unchecked', async () => {
  const [first, ...others] = await pdfPictures(pdf, 200);
  await choose({ 'page-1.png': first });
  await page.getByText('Add more pictures').waitFor();
  await choose({ 'last.png': others.at(-1) });
  await page.locator('.verdict[data-status=sealed][data-pages=unchecked]').waitFor();
  await see(page.locator('main')).toContainText(/from 2 pictures[^]*printed text was not compared/, wait);
  await expectAccessible(page, 'verifier-printout');
});

test('a scan saved as a PDF verifies once the reader says that it is one', async () => {
  const read = page.getByRole('button', { name: 'Read its printed codes' });
  await choose({ 'scan.pdf': await scanOf(pdf) });
  await read.waitFor();
  await expectAccessible(page, 'verifier-scan');
  await read.click();
  await page.locator('.verdict[data-status=sealed][data-pages=unchecked]').waitFor();
  await see(page.locator('main')).toContainText('printed text was not compared', wait);
  await choose({ 'letter.pdf': await plainPdf() });
  await read.click();
  await see(page.locator('main')).toContainText('No code of a Chirograph paper copy', wait);
});

test('an added witness changes the verdict that is on the screen', async () => {
  await choose({ 'record.json': writeRecord((await fullRecord()).record) });
  await page.getByText('About this signature').first().click();
  await page.getByText('a relay that is not trusted here').first().waitFor();
  await page.getByText('Trust more roots').click();
  await page.getByRole('button', { name: 'Add trust files' }).waitFor();
  const witness = witnessFile({ name: 'Head office', key: RELAY_KEY.key, purposes: ['time'] });
  await choose({ 'relay.json': witness }, page.locator('input[type=file]').last());
  await page.getByRole('button', { name: 'Remove relay.json' }).waitFor();
  await page.getByText('About this signature').first().click();
  await page.getByText('The relay "Head office", which is trusted here').first().waitFor();
});
