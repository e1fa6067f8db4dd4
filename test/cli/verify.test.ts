import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { contract } from '../pdf/contracts.ts';
import { endlessPdf } from '../pdf/raw.ts';
import { runCeremony, seededRandom } from '../support/ceremony.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { edited, fullRecord } from '../support/forge.ts';
import { overlaid, pdfPictures, plainPdf, scannedPdf, scanOf } from '../support/pdfs.ts';

const { stages, sealed } = await runCeremony({ terms: { title: '=HYPERLINK("x"), "quoted"' } });
const pdf = await renderPdf(sealed, { fonts: shippedFonts, trust: EMPTY_TRUST });
const cwd = scratchFolder();
const FILES = {
  'good.pdf': pdf,
  'lying.pdf': await overlaid(pdf),
  'unsigned.pdf': await plainPdf(1),
  'cut.pdf': pdf.subarray(0, 2000),
  'empty.pdf': '',
  'offer.json': writeRecord(stages[0].record),
  'unsealed.json': writeRecord(stages[1].record),
  'changed.json': writeRecord(edited(sealed.record, (record) => (record.contract.amount = '1'))),
  'extra.json': JSON.stringify({ ...sealed.record, note: 'x' }),
  'newer.json': JSON.stringify({ ...sealed.record, scheme: 'CHIROGRAPH-v2' }),
  'full.json': writeRecord((await fullRecord()).record),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
const run = (words) => chirograph(words.split(' '), { cwd });

test.each([
  ['good.pdf', 0, 'sealed', undefined],
  ['good.pdf --require deferred', 0, 'sealed', undefined],
  ['good.pdf --require hardware', 1, 'sealed', /"hardware" was required/],
  ['lying.pdf', 1, 'sealed', /page/i],
  ['unsealed.json', 1, 'unsealed', /no seal/],
  ['unsealed.json --allow-unsealed', 0, 'unsealed', undefined],
  ['offer.json --allow-unsealed', 1, 'incomplete', /signer is missing/],
  ['changed.json', 1, 'invalid', /changed after signing/],
  ['extra.json', 1, 'invalid', /record.note is not a field/],
  ['newer.json', 2, 'invalid', /newer scheme/],
  ['unsigned.pdf', 2, 'invalid', /no Chirograph record|not signed/i],
  ['cut.pdf', 2, 'invalid', /cut off/],
  ['empty.pdf', 2, 'invalid', /empty/],
  ['missing.pdf', 2, 'invalid', /no file missing.pdf/],
])('verify %s exits %i', async (words, code, status, problem) => {
  const result = await run(`verify ${words} --json`);
  const report = JSON.parse(result.stdout);
  expect([result.code, report.status, report.ok]).toEqual([code, status, code === 0]);
  expect(report.problems[0]).toEqual(problem && expect.stringMatching(problem));
});

test.each([
  'verify',
  'verify good.pdf --require gold',
  'verify good.pdf --json --csv',
  'verify good.pdf --trust nowhere',
  'nonsense',
])('`%s` is a wrong call', async (words) => expect(await run(words)).toMatchObject({ code: 2, stdout: '' }));

test('the verdict opens with its status and practice, and shows the signed text', async () => {
  const lines = (await run('verify good.pdf')).stdout.split('\n');
  expect(lines[0]).toBe('PASS  good.pdf  [sealed, practice]');
  expect(lines[2]).toMatch(/Practice only/);
  expect(lines).toContain('  │ The buyer pays on collection.');
  expect((await run('verify changed.json')).stdout).not.toContain('bicycle');
});

test('a folder is checked on several cores, in order, and bad files stop nothing', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `${String(index).padStart(2, '0')}.pdf`);
  mkdirSync(join(cwd, 'many/deep'), { recursive: true });
  symlinkSync('..', join(cwd, 'many/deep/loop'));
  const contents = { 7: FILES['cut.pdf'], 19: FILES['lying.pdf'] };
  names.forEach((name, index) => writeFileSync(join(cwd, 'many/deep', name), contents[index] ?? pdf));

  const { code, stdout, stderr } = await run('verify many --json --jobs 2');
  const reports = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(reports.map((report) => report.file)).toEqual(names.map((name) => `many/deep/${name}`));
  expect(reports.flatMap((report, index) => (report.ok ? [] : index))).toEqual([7, 19]);
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('40 checked: 38 passed, 1 failed, 1 unreadable.'),
  ]);
});

test('a folder with nothing to check does not pass', async () => {
  mkdirSync(join(cwd, 'bare'));
  expect(await run('verify bare')).toMatchObject({ code: 2, stdout: expect.stringMatching(/holds no .pdf/) });
});

test('CSV keeps a title from becoming a formula', async () => {
  const [header, row] = (await run('verify good.pdf --csv')).stdout.split('\r\n');
  expect(header).toMatch(/^\ufeff"?file/);
  expect(row).toContain(`"'=HYPERLINK(""x""), ""quoted"""`);
});

test('pictures of a printout verify, with the pages unchecked', async () => {
  const names = (await pdfPictures(pdf, 200)).map((picture, index) => {
    writeFileSync(join(cwd, `scan-${index}.png`), picture);
    return `scan-${index}.png`;
  });
  const report = JSON.parse((await run(`verify ${names.join(' ')} --json`)).stdout);
  expect(report).toMatchObject({
    status: 'sealed',
    pages: 'unchecked',
    finalHash: sealed.record.seal.finalHash,
  });
  const [firstLines] = (await run(`verify ${names.at(-1)}`)).stdout.split('\n\n');
  expect(firstLines).toContain('The printed text was not compared');
});

test.each([undefined, 'grey', 'stencil'])(
  'a scan saved as a PDF (bits: %s) verifies, but only when asked',
  async (bits) => {
    writeFileSync(join(cwd, 'scan.pdf'), await scanOf(pdf, { bits }));
    expect(await run('verify scan.pdf')).toMatchObject({ code: 2 });
    const { code, stdout } = await run('verify scan.pdf --printout --json');
    expect([code, JSON.parse(stdout)]).toMatchObject([
      0,
      { status: 'sealed', pages: 'unchecked', finalHash: sealed.record.seal.finalHash },
    ]);
  },
);

async function scanOfTwo() {
  const [both, other] = [await PDFDocument.load(pdf), await PDFDocument.load((await contract()).pdf)];
  for (const page of await both.copyPages(other, other.getPageIndices())) both.addPage(page);
  return scanOf(await both.save(), { bits: 'grey' });
}

test.each([
  ['cut.pdf', () => Buffer.from('%PDF-1.7 and no more'), 'pdf.cutOff'],
  ['endless.pdf', endlessPdf, 'printout.unreadableScan'],
  ['long.pdf', () => plainPdf(101), 'printout.longScan'],
  ['signed.pdf', () => overlaid(pdf), 'printout.notScan'],
  ['renamed.jpg', () => scanOf(pdf), 'pictures.notPicture'],
  ['two.pdf', scanOfTwo, 'pdf.mixedPaperCodes'],
  ['letter.pdf', () => scannedPdf(), 'pdf.noPaperCodes'],
  ['scan.tiff', () => Buffer.from('II*\0'), 'pictures.notPicture'],
])('%s is no printout, and the message says why', async (name, make, problem) => {
  writeFileSync(join(cwd, name), await make());
  const { code, stdout } = await run(`verify ${name} --json${name.endsWith('.pdf') ? ' --printout' : ''}`);
  expect([code, JSON.parse(stdout).problemCodes]).toEqual([2, [problem]]);
});

test('a disclosed number is checked against the record', async () => {
  const salt = Buffer.from(seededRandom(1)(16)).toString('hex');
  const right = await run(`disclose full.json --phone +1-202-555-0101 --salt ${salt}`);
  expect(right).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Signer 2, "Signer 2", signed this number'),
  });
  expect((await run(`disclose full.json --phone +1-202-555-0100 --salt ${salt}`)).code).toBe(1);
});
