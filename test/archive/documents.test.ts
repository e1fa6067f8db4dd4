// Search inside brought PDFs. It runs the built command, since the text is read in a worker.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { SCRIPTS } from '../pdf/contracts.ts';
import { endlessPdf, japanesePdf, onePage, rawStream } from '../pdf/raw.ts';
import { launchChromium } from '../support/chromium.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { filledFormPdf, plainPdf, scannedPdf } from '../support/pdfs.ts';
import { startPostgres } from '../support/postgres.ts';
import { filesHolding, newArchive, sign } from './desk-work.ts';

const attached = (pdf) => attachmentOf('brought.pdf', 'application/pdf', pdf);
const run = (archive, ...words) => chirograph(['archive', ...words, '--archive', archive.folder]);
const titlesOf = ({ stdout }) => stdout.split('\n').flatMap((line) => (line ? JSON.parse(line).title : []));
const found = async (archive, text) => titlesOf(await run(archive, 'search', text, '--json'));
const signPdf = (archive, title, pdf) => sign(archive, { title, draft: { document: attached(pdf) } });

async function printedByChromium(paragraphs) {
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.setContent(paragraphs.map((text) => `<p dir="auto">${text}</p>`).join(''));
  return new Uint8Array(await page.pdf().finally(() => browser.close()));
}

/** One glyph stands for 250 of a character that folds into six. */
const swellingPdf = () =>
  onePage({
    page: '/Contents 4 0 R /Resources <</Font <</J 5 0 R>>>>',
    objects: [
      rawStream('', `BT /J 1 Tf 5 280 Td ${`(${'A'.repeat(200)}) Tj 0 -1.3 Td `.repeat(200)} ET`),
      '<</Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 6 0 R>>',
      rawStream(
        '',
        `begincmap 1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfchar <41> <${'3316'.repeat(250)}> endbfchar endcmap`,
      ),
    ],
  });

let archive;
let server;

beforeAll(async () => {
  archive = await newArchive();
  await signPdf(archive, 'Long', await plainPdf(30));
  await signPdf(archive, 'Drawn form', await filledFormPdf({ tenant: 'Zqxjw Example' }));
  await signPdf(archive, 'Bare form', await filledFormPdf({ tenant: 'Їжак', appearances: false }));
  await signPdf(archive, 'Scripts', await printedByChromium([...Object.values(SCRIPTS), 'Miet-<br>kaution']));
  await signPdf(archive, 'Old fonts', japanesePdf());
  await signPdf(archive, 'Scan', await scannedPdf());
  await sign(archive, { title: 'Evidence', draft: { evidence: [attached(await plainPdf())] } });
});

afterAll(() => server?.remove());

test.each([
  ['tenant flat', ['Bare form', 'Drawn form', 'Long']],
  ['30.12 long', ['Long']],
  ['zqxjw', ['Drawn form']],
  ['їжак twelve', ['Bare form']],
  ['office GROSSE lodz ποδηλατο покупцеві', ['Scripts']],
  ['البائع دراجة يقبل الإرجاع אופניים', ['Scripts']],
  ['自行车 マウンテン 자전거 ตกลง', ['Scripts']],
  ['mietkaution', ['Scripts']],
  ['賃貸借契約', ['Old fonts']],
  // Our own pages say this in every contract.
  ['chirograph', []],
])('finds %j', async (text, titles) => {
  expect(await found(archive, text)).toEqual(titles);
});

test('head office finds the same words', async () => {
  server = await startPostgres();
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'owner.url'), server.url);
  const central = (line) => chirograph(['archive', ...line.split(' ')], { cwd });
  await central('central init --central owner.url');
  await central('central add-desk branch --central owner.url --out desk.url');
  await central('central add-office office --central owner.url --out office.url');
  expect(await run(archive, 'push', '--central', join(cwd, 'desk.url'))).toMatchObject({ code: 0 });
  expect(titlesOf(await central('search zqxjw --json --central office.url'))).toEqual(['Drawn form']);
});

test('erasing a contract takes its document’s words out of the index', async () => {
  const own = await newArchive();
  const { id } = await signPdf(own, 'Form', await filledFormPdf({ tenant: 'Wvkqz Example' }));
  expect(await found(own, 'wvkqz')).toEqual(['Form']);
  expect(filesHolding(own.folder, 'wvkqz')).toEqual([join(own.folder, 'local/index.sqlite')]);
  await run(own, 'erase', id, '--reason', 'privacy', '--yes');
  expect(filesHolding(own.folder, 'wvk')).toEqual([]);
});

test('a document that never ends or swells, or a file that was swapped, costs only its own words', async () => {
  const own = await newArchive();
  await signPdf(own, 'Endless', endlessPdf());
  await signPdf(own, 'Swelling', swellingPdf());
  const swapped = await signPdf(own, 'Swapped', await scannedPdf());
  const { pdf } = await signPdf(own, 'Sound', await plainPdf());
  writeFileSync(swapped.path, pdf);
  expect(await found(own, 'agreement')).toEqual(['Sound']);
  expect(await found(own, 'front desk')).toEqual(['Sound', 'Swapped', 'Swelling', 'Endless']);
});

test('a document that twice ended the program while it was read is not read again', async () => {
  const own = await newArchive();
  const reading = join(own.folder, 'local/reading');
  mkdirSync(reading, { recursive: true });
  for (const [title, attempts] of [
    ['Once', '.'],
    ['Twice', '..'],
  ]) {
    await signPdf(own, title, await plainPdf());
    writeFileSync(join(reading, (await own.head()).head), attempts);
  }
  expect(await found(own, 'agreement')).toEqual(['Once']);
  expect(readdirSync(reading)).toEqual([(await own.head()).head]);
});
