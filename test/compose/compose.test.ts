// Writing terms in the real desk: by hand, from files and from templates.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { checkScreen } from '../support/desk-screen.ts';
import { launchDesk } from '../support/desk.ts';
import { encryptedPdf, scriptedPdf } from '../support/pdfs.ts';

const desk = await launchDesk();
const { page } = desk;
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const field = (name) => page.getByLabel(name, { exact: true });
const shows = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
const bring = (name, buffer) =>
  page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });

beforeEach(() => page.reload());

test('an ambiguous amount is asked about, and hidden characters and missing glyphs are raised', async () => {
  await press('New contract');
  await press('Review');
  await shows('Give the contract a title.');
  await field('Title').fill('Loan');
  await field('Details').fill('Repay \u202e009 in ᚠ');
  await field('Amount (optional)').fill('1.250');
  await field('Currency').fill('eur');
  await press('Review');
  await shows('Choose which amount you mean.');
  await checkScreen(desk, 'compose-ambiguous');
  await page.getByRole('radio', { name: /a whole number/ }).check();
  await press('Review');
  await shows(/U\+16A0/);
  await shows('The text holds hidden characters');
  await checkScreen(desk, 'compose-warnings');
  await press('Go on as it is');
  await shows('[U+202E]');
  await shows(/1\s250\sEUR/);
});

test('a file in a code page is read, its guess can be corrected, and typed text is not lost unasked', async () => {
  await press('New contract');
  await field('Details').fill('My own words');
  await bring('terms.txt', Buffer.from('Caf\xe9\r\nRent: 500 \x80', 'latin1'));
  await press('Keep my text');
  expect(await field('Details').inputValue()).toBe('My own words');
  await bring('terms.txt', Buffer.from('Caf\xe9\r\nRent: 500 \x80', 'latin1'));
  await press('Replace');
  await shows('was read as windows-1252');
  expect(await field('Details').inputValue()).toBe('Rent: 500 €');
  await field('Encoding of the file').selectOption('windows-1251');
  await expect.poll(() => field('Title').inputValue(), { timeout: 60_000 }).toBe('Cafй');
});

test('a PDF’s password and hazards are raised at import, with the transfer time', async () => {
  await press('New contract');
  await bring('scripted.pdf', await scriptedPdf());
  await page.locator('.tone-warning', { hasText: /script/i }).waitFor();
  await bring('Lease.pdf', await encryptedPdf({ user: 'secret' }));
  await field('Password of the PDF').fill('wrong');
  await press('Open');
  await page
    .getByRole('dialog')
    .getByText(/not open|wrong/i)
    .waitFor();
  await checkScreen(desk, 'compose-password');
  await field('Password of the PDF').fill('secret');
  await press('Open');
  await page.getByRole('button', { name: /^Remove Lease/ }).waitFor();
  await shows('will reach the phone');
  await page.getByText('Signers and evidence').click();
  await press('Add a signer');
  await checkScreen(desk, 'compose-document');
  await bring('broken.pdf', '%PDF-1.7 and nothing else');
  await page.getByRole('alert').waitFor();
  await page.getByRole('button', { name: /^Remove Lease/ }).waitFor();
});

test('a template is made in the app, filled in, and deleted', async () => {
  await press('Templates');
  await shows('Sale of goods');
  await checkScreen(desk, 'templates');
  await press('New template');
  await field('Name of the template').fill('Locker');
  await field('Title').fill('Locker for {{Tenant}}');
  await field('Details').fill('{{Tenant}} pays {{Rent}} for a {{Size}} locker from {{Start}}.');
  await field('Currency').fill('EUR');
  await field('"Rent" is').selectOption('amount');
  await field('"Start" is').selectOption('date');
  await field('"Size" is').selectOption('choice');
  await press('Save');
  await shows('needs something to choose from');
  await page.getByLabel('Choices for "Size"').fill('small\nlarge\n');
  await field('The contract’s amount is').selectOption('Rent');
  await checkScreen(desk, 'template-editor');
  await press('Save');
  await page.getByRole('button', { name: 'Edit Locker' }).waitFor();

  const folder = join(desk.home, 'templates');
  writeFileSync(join(folder, 'broken.json'), '{');
  await press('Sign');
  await press('New contract');
  await press('Use a template');
  await shows('"broken.json" was skipped');
  await press('Locker');
  await press('Use these terms');
  await shows('Fill in "Tenant".');
  await field('Tenant').fill('Visitor');
  await field('Rent (EUR)').fill('12,50');
  await field('Size').selectOption('large');
  await field('Start').fill('2026-04-01');
  await checkScreen(desk, 'template-fill');
  await press('Use these terms');
  expect(await field('Details').inputValue()).toBe(
    'Visitor pays 12.50\u00a0EUR for a large locker from 2026-04-01.',
  );
  expect(await field('Amount (optional)').inputValue()).toBe('12.50');

  await press('Cancel');
  await press('Templates');
  await press('Delete Locker');
  await press('Delete');
  await page.getByRole('button', { name: 'Edit Locker' }).waitFor({ state: 'detached' });
  await shows('Sale of goods');
  expect(
    readdirSync(folder).filter((name) => readFileSync(join(folder, name), 'utf8').includes('Locker')),
  ).toEqual([]);
});
