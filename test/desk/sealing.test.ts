import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { extractRecord } from '../../core/pdf/extract.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  archivedPdfs,
  goTo,
  heading,
  journalKinds,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { answerAs } from '../support/desk-visitor.ts';
import { launchDesk } from '../support/desk.ts';
import { pdfPictures } from '../support/pdfs.ts';

const folder = scratchFolder();
const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' });
let answers = true;
let desk;

const authority = createServer(async (request, response) => {
  writeFileSync(join(folder, 'query'), await buffer(request));
  if (answers)
    response.end(
      openssl('ts -reply -config tsa.cnf -section own -queryfile query -signer tsa.pem -inkey tsa.key'),
    );
});

beforeAll(async () => {
  openssl(
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Clock -keyout tsa.key -out tsa.pem -addext extendedKeyUsage=critical,timeStamping',
  );
  writeFileSync(
    join(folder, 'tsa.cnf'),
    '[own]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256\n',
  );
  await once(authority.listen(0, '127.0.0.1'), 'listening');
  desk = await launchDesk({
    settings: { notary: true, timestampUrl: `http://127.0.0.1:${authority.address().port}/` },
  });
});
afterAll(() => authority.close().closeAllConnections());

test('a notary’s entry goes into the journal and not the record, and the seal gets a timestamp', async () => {
  const entry = {
    'Kind of act': 'Acknowledgment',
    Address: '1 Main Street',
    'Identified by': 'Passport',
    'Credential issued': '2021-05-04',
    'Credential expires': '2031-05-03',
    Fee: '15 EUR',
  };
  await writeTerms(desk);
  await signOffer(desk);
  await answerAs('Visitor', desk);
  await acceptSigner(desk);
  for (const [label, text] of Object.entries(entry))
    await desk.page.getByLabel(label, { exact: true }).fill(text);
  await checkScreen(desk, 'notary');
  await press(desk, 'Seal');
  await heading(desk, 'Sealed and saved');

  const csv = join(folder, 'journal.csv');
  const exported = await chirograph([
    'archive',
    'export',
    '--archive',
    join(desk.home, 'archive'),
    '--out',
    csv,
  ]);
  expect(exported.code, exported.stderr).toBe(0);
  for (const text of Object.values(entry)) expect(readFileSync(csv, 'utf8')).toContain(text);
  const record = extractRecord(readFileSync(archivedPdfs(desk)[0]));
  expect(JSON.stringify(record)).not.toContain('Main Street');
  expect(record.annex).toHaveLength(1);
  expect(record.seal.journal.sequence).toBeGreaterThan(0);
});

test('a saved copy is the archived PDF', async () => {
  const copy = join(folder, 'copy.pdf');
  await desk.nextSave(join(folder, 'absent', 'copy.pdf'));
  await press(desk, 'Save a copy');
  await sees(desk, 'Choose another place');
  await desk.nextSave(copy);
  await press(desk, 'Save a copy');
  await sees(desk, 'A copy is saved');
  expect(readFileSync(copy).equals(readFileSync(archivedPdfs(desk)[0]))).toBe(true);
});

test('what goes to the printer has the PDF’s pages, and a scan of it verifies', async () => {
  await desk.page.evaluate(() => void (window.print = () => {}));
  await press(desk, 'Print');
  await desk.page.locator('.print-sheets').waitFor({ state: 'attached' });
  const printed = await desk.app.evaluate(async ({ BrowserWindow }) =>
    (await BrowserWindow.getAllWindows()[0].webContents.printToPDF({ pageSize: 'A4' })).toString('base64'),
  );
  const scans = pdfPictures(Buffer.from(printed, 'base64'), 200).map((picture, index) => {
    const path = join(folder, `scan-${index}.png`);
    writeFileSync(path, picture);
    return path;
  });
  expect(scans).toHaveLength(pdfPictures(readFileSync(archivedPdfs(desk)[0]), 10).length);
  expect(JSON.parse((await chirograph(['verify', '--json', ...scans])).stdout)).toMatchObject({
    status: 'sealed',
  });
});

test('a desk signs alone, and an authority that never answers does not stop the seal', async () => {
  answers = false;
  await press(desk, 'Done');
  await writeTerms(desk, { signers: 1 });
  await press(desk, 'Sign the offer');
  await press(desk, 'Seal');
  await heading(desk, 'Sealed and saved');
  await sees(desk, 'has no timestamp');
  const record = extractRecord(readFileSync(archivedPdfs(desk).sort()[1]));
  expect([record.signers.length, record.annex]).toEqual([1, []]);
});

test('that contract gets its timestamp later, from the archive', async () => {
  await press(desk, 'Done');
  await goTo(desk, 'Archive');
  await desk.page.locator('.archive-hit').first().click();
  await press(desk, 'Add a timestamp');
  await sees(desk, 'did not answer');
  expect(archivedPdfs(desk)).toHaveLength(2);

  answers = true;
  await press(desk, 'Add a timestamp');
  await sees(desk, 'This is a copy with the timestamp.');
  await desk.page.locator('.verdict[data-status=sealed][data-pages=match]').waitFor();
  expect(await desk.page.getByRole('button', { name: 'Add a timestamp' }).count()).toBe(0);
  const [, plain, stamped] = archivedPdfs(desk).sort();
  const record = extractRecord(readFileSync(stamped));
  expect({ ...record, annex: [] }).toEqual(extractRecord(readFileSync(plain)));
  writeFileSync(join(folder, 'token'), Buffer.from(record.annex[0].token, 'base64'));
  expect(String(openssl('ts -verify -token_in -in token -queryfile query -CAfile tsa.pem'))).toContain('OK');

  await press(desk, 'Back');
  await expect.poll(() => desk.page.getByText('With timestamp').count(), { timeout: 60_000 }).toBe(2);
  await checkScreen(desk, 'archive-timestamped');
  await desk.page.locator('.archive-hit').nth(1).click();
  await press(desk, 'Add a timestamp');
  await sees(desk, 'This is a copy with the timestamp.');
  expect(journalKinds(desk).slice(-2)).toEqual(['sealed', 'timestamped']);
  await press(desk, 'Back');
});

test('the archive shows a notary’s entry, and takes a later one', async () => {
  await desk.page.locator('.archive-hit').last().click();
  const journal = desk.page.getByRole('region', { name: 'Notary’s journal' });
  await journal.getByText('1 Main Street').waitFor();
  await press(desk, 'Add an entry');
  await desk.page.getByLabel('Address', { exact: true }).fill('<b>2 Side Street</b>');
  await checkScreen(desk, 'archive-add-act');
  await desk.page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await journal.getByText('<b>2 Side Street</b>').waitFor();
  expect(await journal.getByText('1 Main Street').count()).toBe(1);
  expect(journalKinds(desk).at(-1)).toBe('noted');
  await journal.scrollIntoViewIfNeeded();
  await checkScreen(desk, 'archive-acts');
  expect(await chirograph(['archive', 'check', '--archive', join(desk.home, 'archive')])).toMatchObject({
    code: 0,
  });
});
