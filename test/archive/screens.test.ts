import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { parseAddress } from '../../archive/central/address.ts';
import { addRole, initCentral } from '../../archive/central/set-up.ts';
import { receiptTurn } from '../../core/protocol/initiator.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { scratchFolder } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { goTo, heading, press } from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { film } from '../support/film.ts';
import { startPostgres } from '../support/postgres.ts';
import { ceremony, filesHolding, pdfOf, sign } from './desk-work.ts';

const PASSPHRASE = 'four unrelated words here';
const [drive, out] = [scratchFolder(), scratchFolder()];

let desk;
let page;
let contracts;
let server;

const shows = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
const titles = () => page.locator('.archive-hit strong').allTextContents();
const lists = (expected) => expect.poll(titles, { timeout: 90_000 }).toEqual(expected);
const dialogButton = (name) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

beforeAll(async () => {
  const home = scratchHome();
  const archive = await openArchive(join(home, 'archive'), {
    create: true,
    now: () => new Date('2026-03-14T09:30:00Z'),
  });
  contracts = [
    await sign(archive, {
      title: 'Kaufvertrag',
      visitor: 'Käufer',
      now: '2015-06-01T12:00:00Z',
      amount: '12500.00',
    }),
    await sign(archive, { title: '房屋租赁合同', visitor: '买方', currency: 'CNY' }),
    await sign(archive, { title: '<b>عقد إيجار</b>', visitor: 'المشتري', amount: '', currency: '' }),
  ];
  desk = await launchDesk({ home });
  page = desk.page;
  await goTo(desk, 'Archive');
});

afterAll(() => server?.remove());

test('searches as the operator types, and filters', async () => {
  await lists(['<b>عقد إيجار</b>', '房屋租赁合同', 'Kaufvertrag']);
  await shows('A backup is overdue.');
  await page.getByText('Filters').click();
  await checkScreen(desk, 'archive');
  await page.getByRole('searchbox').fill('租');
  await lists(['房屋租赁合同']);
  await page.getByLabel('Lowest amount').fill('1000');
  await shows('No contract matches.');
  await page.getByRole('searchbox').fill('');
  await page.getByRole('searchbox').pressSequentially('KAUFER');
  await lists(['Kaufvertrag']);
  await press(desk, 'Clear the filters');
});

test('previews, verifies again, prints and shows the receipt again', async () => {
  await press(desk, /Kaufvertrag/);
  await page.locator('.verdict[data-status=sealed][data-pages=match]').waitFor();
  await page.locator('.archive-contract canvas').first().waitFor();
  await checkScreen(desk, 'archive-contract');
  await page.evaluate(() => {
    window.print = () => (window.printed = document.querySelectorAll('.print-sheets img').length);
  });
  await press(desk, 'Print');
  await page.waitForFunction(() => window.printed > 0);

  await press(desk, 'Show the receipt');
  const { sealed, path, pdf } = contracts[0];
  const { payload } = await film(page, join(out, 'receipt.y4m'));
  expect(decodeTurn(payload)).toEqual(receiptTurn(sealed));
  await checkScreen(desk, 'archive-receipt');
  await press(desk, 'Back');

  appendFileSync(path, '\n');
  await press(desk, 'Verify again');
  await shows('is missing or was changed');
  await press(desk, 'Back');
  expect(await page.getByRole('searchbox').inputValue()).toBe('KAUFER');
  await press(desk, 'Check');
  await shows('(entry 2) was changed.');
  await checkScreen(desk, 'archive-check');
  writeFileSync(path, pdf);
  await press(desk, 'Check again');
  await shows('The check found nothing changed, removed or reordered.');
  await press(desk, 'Back');
});

test('imports, erases and exports', async () => {
  await page.getByRole('searchbox').fill('elsewhere');
  const buffer = Buffer.from(await pdfOf(await (await ceremony({ title: 'Signed elsewhere' })).seal()));
  await page.locator('main input[type=file]').setInputFiles([
    { name: 'letter.pdf', mimeType: 'application/pdf', buffer: Buffer.from('Dear reader') },
    { name: 'signed.pdf', mimeType: 'application/pdf', buffer },
  ]);
  await shows('1 contract was imported.');
  await shows('letter.pdf: ');
  await press(desk, /Signed elsewhere/);
  await press(desk, 'Erase');
  await page.getByLabel('A privacy request').check();
  await checkScreen(desk, 'archive-erase');
  await press(desk, 'Erase for good');
  await shows('No contract matches.');
  expect(filesHolding(join(desk.home, 'archive'), 'igned elsewhere')).toEqual([]);

  await desk.nextSave(join(out, 'journal.csv'));
  await press(desk, 'Export the journal');
  await page.getByLabel('CSV, for a spreadsheet').check();
  await dialogButton('Save');
  await shows('Saved as');
  await checkScreen(desk, 'archive-export');
  expect(readFileSync(join(out, 'journal.csv'), 'utf8')).toMatch(/^\ufeffentry,.*Kaufvertrag.*privacy/s);
  await page.keyboard.press('Escape');
});

test('backs up from the reminder, erases by date, and restores', async () => {
  await desk.nextFolder(drive);
  await press(desk, 'Back up now');
  await dialogButton('Choose a folder');
  await page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE);
  await page.getByLabel('Passphrase again').fill(PASSPHRASE);
  await checkScreen(desk, 'archive-backup');
  await dialogButton('Back up now');
  await shows('The backup is complete.');
  await dialogButton('Done');
  await page.getByText('A backup is overdue.').waitFor({ state: 'hidden' });

  await goTo(desk, 'Settings');
  await press(desk, 'Erase old contracts');
  await page.getByLabel('Erase everything dated before').fill('2015-06-01');
  await shows('June 1, 2015');
  await shows('Nothing is dated before that day.');
  await page.getByLabel('Erase everything dated before').fill('2016-01-01');
  await shows('1 contract or offer will be deleted');
  expect(await page.getByRole('button', { name: 'Erase for good' }).isDisabled()).toBe(true);
  await page.getByLabel('Their retention period has ended').check();
  await checkScreen(desk, 'archive-retention');
  await dialogButton('Erase for good');
  await dialogButton('Done');
  expect(contracts.map(({ path }) => existsSync(path))).toEqual([false, true, true]);

  await press(desk, 'Restore from a backup');
  await dialogButton('Choose a folder');
  await page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE);
  await checkScreen(desk, 'archive-restore');
  await dialogButton('Restore');
  await shows('The earlier archive is now in');
  await shows(contracts[0].id);
  await checkScreen(desk, 'archive-restored');
  expect(existsSync(contracts[0].path)).toBe(true);
  await dialogButton('Erase them again');
  await shows('They are erased');
  await dialogButton('Done');
  await goTo(desk, 'Archive');
  await heading(desk, 'Archive');
  await lists(['<b>عقد إيجار</b>', '房屋租赁合同']);
});

test('copies to the central store in the background, and says when it cannot', async () => {
  server = await startPostgres();
  const [owner, file] = [parseAddress(server.url), join(out, 'desk.url')];
  await initCentral(owner);
  await addRole(owner, 'desk', 'front-desk', async (url) => writeFileSync(file, url));
  await goTo(desk, 'Settings');
  const panel = page.getByRole('region', { name: 'Central store' });
  await desk.nextQuestions(true);
  await panel.locator('input[type=file]').setInputFiles(file);
  await shows('Everything had been copied by');
  expect(await page.content()).not.toContain(new URL(readFileSync(file, 'utf8')).password);

  await server.stop();
  await sign(await openArchive(join(desk.home, 'archive')));
  await press(desk, 'Copy now');
  await shows('cannot be reached');
  await shows('2 entries are waiting to be copied.');
  await panel.scrollIntoViewIfNeeded();
  await checkScreen(desk, 'archive-settings');
  await server.start();
  await press(desk, 'Copy now');
  await shows('Everything had been copied by');
});
