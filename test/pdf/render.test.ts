import { expect, test } from 'vitest';
import { extractBundle, extractRecord, readBundle } from '../../core/pdf/extract.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { pdfText, plainPdf, qpdf, toolOutput } from '../support/pdfs.ts';
import { check, contract, fonts, options, SCRIPTS } from './contracts.ts';
import { asText } from './raw.ts';

const flat = (pdf) => pdfText(pdf, '-layout').replace(/\s+/g, ' ');
const pagesOf = (pdf) => pdfText(pdf).split('\f').slice(0, -1);
const note = (name, text = name) => attachmentOf(name, 'text/plain', new TextEncoder().encode(text));

test('the pages show the terms, the signers and their assurance, and qpdf accepts the file', async () => {
  const { pdf, bundle } = await contract({ terms: { amount: '1234567.50' } });
  const text = flat(pdf);
  for (const part of [
    'Sale of a bicycle',
    'The buyer pays on collection.',
    '1 234 567.50 EUR',
    'Seller',
    'Buyer',
    'No proof of hardware.',
    'as a stranger would find it',
    bundle.record.seal.finalHash,
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toContain('PRACTICE');
  expect(toolOutput(pdf, 'qpdf', '--check', 'in.pdf')).toContain('No syntax or stream encoding errors');
});

test('times carry their zone, and are those of signing, not of viewing', async () => {
  const { pdf } = await contract();
  const times = flat(pdf).match(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d \S*/g);
  expect(times).toEqual(Array(4).fill('2026-03-14 10:30:00 UTC+01:00'));
  expect(toolOutput(pdf, 'pdfinfo', '-isodates', 'in.pdf')).toMatch(/CreationDate: +2026-03-14T09:30:00Z/);
});

test('practice is marked on every page, brought ones included', async () => {
  const { pdf } = await contract({
    practice: true,
    document: await plainPdf(3),
    terms: { details: 'Clause.\n'.repeat(80) },
  });
  const pages = pagesOf(pdf);
  expect(pages.length).toBeGreaterThan(5);
  for (const page of pages) expect(page).toContain('PRACTICE: this is not a real contract');
  expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length}`);
});

test.each([
  ['uk', 'Підписи', '450,00 EUR'],
  ['de-AT', 'Unterschriften', '450,00 EUR'],
  ['es', 'Firmas', '450,00 EUR'],
  ['ar', 'التوقيعات', '450.00 EUR'],
  ['fr', 'Signatures', '450.00 EUR'],
])('the PDF’s own words follow the language %s', async (language, heading, amount) => {
  const text = pdfText((await contract({ terms: { language } })).pdf);
  expect(text).toContain(heading);
  expect(text).toContain(amount);
  expect(text).not.toContain('[U+');
});

test('the same bundle gives the same bytes, whatever was drawn before', async () => {
  const { bundle, pdf } = await contract({
    terms: { details: Object.values(SCRIPTS).join('\n') },
    evidence: [note('a.txt'), note('b.txt')],
  });
  const reordered = {
    record: JSON.parse(writeRecord(bundle.record)),
    files: new Map([...bundle.files].reverse()),
  };
  expect(asText(await renderPdf(reordered, { ...options, fonts: (file) => fonts(file) }))).toBe(asText(pdf));
});

test('only the fonts that a text needs are loaded, and a failed load is tried again', async () => {
  const { bundle } = await contract();
  const asked = new Set();
  let online = false;
  const source = async (file) =>
    online ? (asked.add(file), fonts(file)) : Promise.reject(new Error('offline'));
  await expect(renderPdf(bundle, { ...options, fonts: source })).rejects.toMatchObject({
    code: 'pdf.fontsUnavailable',
  });
  online = true;
  await renderPdf(bundle, { ...options, fonts: source });
  expect([...asked].sort()).toEqual(['harfbuzz.wasm.z', 'sans-bold.ttf.z', 'sans.ttf.z', 'srgb.icc.z']);
});

test('a PDF of our own pages has what PDF/A-3b asks for', async () => {
  const { pdf } = await contract({
    terms: { title: 'Größe <&> 売買', details: Object.values(SCRIPTS).join('\n') },
    evidence: [note('résumé.txt')],
  });
  const metadata = toolOutput(pdf, 'pdfinfo', '-meta', 'in.pdf');
  const parse = `import sys, xml.etree.ElementTree as E; print("|".join(t for t in E.fromstring(sys.argv[1]).itertext() if t.strip()))`;
  expect(toolOutput(pdf, 'python3', '-c', parse, metadata).trim()).toBe(
    '3|B|Größe <&> 売買|Chirograph|2026-03-14T09:30:00Z',
  );
  for (const row of toolOutput(pdf, 'pdffonts', 'in.pdf').trim().split('\n').slice(2))
    expect(row).toMatch(/^[A-Z]{6}\+.* yes yes yes /);

  const objects = JSON.parse(toolOutput(pdf, 'qpdf', '--json', '--json-key=qpdf', 'in.pdf')).qpdf[1];
  const at = (reference) => objects[`obj:${reference}`].value ?? objects[`obj:${reference}`].stream.dict;
  const { '/Root': root, '/ID': id, '/Encrypt': lock } = objects.trailer.value;
  const catalog = at(root);
  expect([id.length, lock, at(catalog['/Metadata'])['/Filter']]).toEqual([2, undefined, undefined]);
  expect(catalog['/OutputIntents'][0]['/S']).toBe('/GTS_PDFA1');
  expect(at(catalog['/OutputIntents'][0]['/DestOutputProfile'])['/N']).toBe(3);
  expect(
    catalog['/AF']
      .map(at)
      .map((file) => [file['/F'], file['/UF'], file['/AFRelationship'], at(file['/EF']['/F'])['/Subtype']]),
  ).toEqual([
    ['u:chirograph-record.json', 'u:chirograph-record.json', '/Source', '/application/json'],
    ['u:r_sum_.txt', 'u:résumé.txt', '/Supplement', '/text/plain'],
  ]);
});

test('PDF/A is not claimed for pages that someone else made', async () => {
  const { pdf } = await contract({ document: await plainPdf() });
  expect(toolOutput(pdf, 'pdfinfo', '-meta', 'in.pdf')).not.toContain('pdfaid');
});

test('the record and each file come out again, even with clashing names', async () => {
  const { bundle: other } = await contract({ terms: { title: 'An earlier contract' } });
  const evidence = [
    note('chirograph-record.json', writeRecord(other.record)),
    note('a.txt', 'one'),
    note('a.txt', 'two'),
    note('empty.txt', ''),
  ];
  const { pdf, bundle } = await contract({ evidence });
  expect(extractBundle(pdf)).toEqual({
    record: bundle.record,
    files: bundle.files,
    text: writeRecord(bundle.record),
  });
  expect(extractRecord(qpdf(pdf, '--object-streams=generate'))).toEqual(bundle.record);
  expect(readBundle(new TextEncoder().encode(writeRecord(bundle.record))).record).toEqual(bundle.record);
  expect(toolOutput(pdf, 'qpdf', '--show-attachment=chirograph-record.json', 'in.pdf')).toBe(
    writeRecord(bundle.record),
  );
  expect(await check(pdf)).toMatchObject({ pages: 'match', problems: [] });
});

test('files that are missing are said to be missing', async () => {
  const { bundle } = await contract({ document: await plainPdf(), evidence: [note('photo list.txt')] });
  const pdf = await renderPdf({ record: bundle.record, files: new Map() }, options);
  expect(flat(pdf)).toContain('is missing from this copy');
  expect(flat(pdf)).toContain('photo list.txt Missing from this copy.');
  const verdict = await check(pdf);
  expect(verdict).toMatchObject({
    status: 'sealed',
    pages: 'unchecked',
    problems: [{ code: 'pages.documentAbsent' }],
  });
  expect(verdict.notes.filter(({ code }) => code === 'pages.fileAbsent')).toHaveLength(2);
});

test('missing evidence is only noted, since the terms are all there', async () => {
  const { bundle } = await contract({ evidence: [note('photo list.txt')] });
  const verdict = await check(await renderPdf({ record: bundle.record, files: new Map() }, options));
  expect(verdict).toMatchObject({ pages: 'match', problems: [] });
  expect(verdict.notes[0].code).toBe('pages.fileAbsent');
});

test('a signed document that cannot be read stays attached, and the pages say so', async () => {
  const { pdf, bundle } = await contract({ document: new TextEncoder().encode('%PDF-1.7 and no more') });
  expect(flat(pdf)).toContain('its pages cannot be shown here');
  expect(await check(pdf)).toMatchObject({ pages: 'match', files: bundle.files });
});

test('a record that is not sealed says so at the top, and an invalid one is not drawn', async () => {
  const { stages, bundle } = await contract();
  expect(flat(await renderPdf(stages[0], options))).toMatch(
    /^ ?Sale of a bicycle Not everyone has signed\..*Not signed/,
  );
  expect(flat(await renderPdf(stages[1], options))).toMatch(/^ ?Sale of a bicycle Signed, but not sealed\./);
  const record = { ...bundle.record, contract: { ...bundle.record.contract, amount: '1.00' } };
  await expect(renderPdf({ ...bundle, record }, options)).rejects.toMatchObject({
    code: 'pdf.invalidRecord',
  });
});

test('sixteen signers and the longest title and names stay within the margins', async () => {
  const names = Array.from({ length: 16 }, (_, index) => `Signer${index}x${'W'.repeat(index * 25)}`);
  const { pdf } = await contract({
    names,
    terms: { title: 'M'.repeat(1000), details: `${'x'.repeat(5000)} ${' '.repeat(400)}end` },
  });
  const words = [
    ...pdfText(pdf, '-bbox').matchAll(
      /xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">(.*?)</g,
    ),
  ];
  expect(
    words.filter(([, left, top, right, bottom]) => +left < 55 || +right > 540 || +top < 50 || +bottom > 812),
  ).toEqual([]);
  const letters = words.map((word) => word[5]).join('');
  for (const name of names) expect(letters).toContain(name);
  expect((await check(pdf)).pages).toBe('match');
});
