import { beforeAll, expect, test } from 'vitest';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import { overlaid, pdfPictures, plainPdf } from '../support/pdfs.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';

let phone, ceremony, pdf;
const parties = [softwareParty('Seller'), softwareParty('Buyer')];

beforeAll(async () => {
  ceremony = await runCeremony({ parties });
  pdf = await renderPdf(ceremony.sealed, { fonts: shippedFonts, trust: EMPTY_TRUST });
  phone = await launchPhone();
  await phone.setUp();
  await phone.goOffline();
  await phone.press('Check a file');
});

let checked = 0;

async function check(bytes) {
  const { page } = phone;
  const name = `file-${checked++}`;
  await phone.pick('Choose a file', {
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(bytes),
  });
  await page.getByText(name, { exact: true }).waitFor();
  const status = page.locator('.verdict-status');
  return {
    tone: await status.getAttribute('data-tone'),
    first: await status.innerText(),
    passes: await status.locator('[data-outcome="passed"]').count(),
    all: await page.locator('.verdict').innerText(),
  };
}

test('a good PDF answers first who signed what and when, then gives the text, then the checks', async () => {
  const { tone, passes, all } = await check(pdf);
  expect({ tone, passes }).toEqual({ tone: 'success', passes: 1 });
  expect(all).toMatch(
    /^Signed and sealed[^]*Sale of a bicycle[^]*Seller[^]*2026-03-14 10:30:00 UTC\+01:00[^]*No proof of hardware[^]*Buyer[^]*one blue bicycle[^]*Each check/,
  );
  const checks = await phone.page.locator('.verdict > :last-child [data-outcome]').allInnerTexts();
  expect(new Set(checks).size).toBe(checks.length);
  await expectAccessible(phone.page, 'verdict');
});

test('pages that lie are the headline, above the text that was really signed', async () => {
  const { tone, first, all } = await check(await overlaid(pdf));
  expect(tone).toBe('error');
  expect(first).toMatch(/^The pages are not what was signed/);
  expect(all).toContain('450.00');
  await expectAccessible(phone.page, 'verdict-pages-differ');
});

test('unchecked pages never look like a pass', async () => {
  expect(await check(writeRecord(ceremony.sealed.record))).toMatchObject({ passes: 0, tone: 'warning' });
  expect(await phone.page.locator('.verdict-status [data-outcome="open"]').count()).toBe(1);
});

test('pictures of a printout verify, with their text left unchecked', async () => {
  const pictures = (await pdfPictures(pdf, 200)).map((buffer, index) => ({
    name: `page-${index}.png`,
    mimeType: 'image/png',
    buffer,
  }));
  await phone.pick('Choose a file', pictures);
  await phone.page.getByText('page-0.png').waitFor();
  await phone.page.locator('.verdict[data-status="sealed"] .verdict-status [data-outcome="open"]').waitFor();
  await phone.pick('Choose a file', [
    ...pictures,
    { name: 'a.pdf', mimeType: 'application/pdf', buffer: Buffer.from(pdf) },
  ]);
  await phone.page.getByText('Choose one PDF or record at a time').waitFor();
});

test('nothing of an invalid record is shown as signed', async () => {
  const { tone, all } = await check(writeRecord(ceremony.sealed.record).replace('450.00', '950.00'));
  expect(tone).toBe('error');
  expect(all).toMatch(/^Not valid[^]*changed after signing/);
  expect(all).not.toMatch(/bicycle|950|Buyer/);
  await expectAccessible(phone.page, 'verdict-invalid');
});

test('unsealed, practice and unattended records say so in their first lines, and are no success', async () => {
  expect(await check(writeRecord(ceremony.stages[1].record))).toMatchObject({
    tone: 'warning',
    first: expect.stringContaining('but not sealed'),
  });
  const { sealed } = await runCeremony({
    draft: { unattended: true },
    acceptance: { wordsConfirmedBy: 'visitor' },
  });
  expect(await check(writeRecord(sealed.record))).toMatchObject({
    tone: 'warning',
    first: expect.stringMatching(/^Practice contract[^]*no operator present/),
  });
});

test('an empty, cut-off or unsigned file gets its own words', async () => {
  const answers = [];
  for (const bytes of ['', pdf.subarray(0, 300), await plainPdf(1)]) answers.push((await check(bytes)).first);
  for (const answer of answers) expect(answer).toMatch(/^This file could not be checked/);
  expect(new Set(answers).size).toBe(3);
  expect(phone.faults).toEqual([]);
});
