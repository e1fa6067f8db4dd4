import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderCarrier } from '../../core/pdf/carrier.ts';
import { Comparison } from '../../core/pdf/file/compare.ts';
import { Dict, ref } from '../../core/pdf/file/objects.ts';
import { PdfFile } from '../../core/pdf/file/pdf-file.ts';
import { writePdf } from '../../core/pdf/file/write.ts';
import { inspectDocument } from '../../core/pdf/inspect.ts';
import { BUDGETS } from '../../core/pdf/limits.ts';
import { offerTurn } from '../../core/protocol/initiator.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { runCeremony } from '../support/ceremony.ts';
import { forge, recordSignedBy, withValue } from '../support/forge.ts';
import { es256Key } from '../support/keys.ts';
import { edited, encryptedPdf, filledFormPdf, plainPdf, qpdf } from '../support/pdfs.ts';
import { check, contract, fonts } from './contracts.ts';
import { asBytes, asText, onePage, rawPdf, rawStream } from './raw.ts';
import { bombInPage, BOMBS } from './hostile.ts';

const { pdf, bundle, stages } = await contract();
const json = writeRecord(bundle.record);

test.each([
  ['an empty file', 'record.empty', () => new Uint8Array(0)],
  ['a letter', 'record.notRecord', () => asBytes('Dear tenant')],
  ['an unsigned PDF', 'pdf.unsigned', plainPdf],
  ['a PDF cut in half', 'pdf.cutOff', () => pdf.subarray(0, pdf.length >> 1)],
  ['a PDF without its last bytes', 'pdf.cutOff', () => pdf.subarray(0, -4)],
  ['a PDF of nothing', 'pdf.damaged', () => asBytes('%PDF-1.7\n%%EOF\n')],
  ['endless nesting', 'pdf.damaged', () => rawPdf([`<</Pages ${'['.repeat(100_000)}>>`])],
  [
    'a length that names itself',
    'pdf.damaged',
    () => rawPdf(['<</Pages 2 0 R /Length 1 0 R>>\nstream\nx\nendstream']),
  ],
  ['a PDF with a password', 'pdf.locked', () => encryptedPdf({ user: 'secret', bits: 40, pdf })],
  [
    'a lock on countless strings',
    'pdf.bomb',
    () => encryptedPdf({ bits: 40, pdf: onePage({ catalog: `/X [${'(a)'.repeat(100_000)}]` }) }),
  ],
  ['a carrier', 'pdf.carrierOnly', () => renderCarrier(encodeTurn(offerTurn(stages[0])), { fonts })],
  ['a record that is cut off', 'encoding.notJson', () => asBytes(json.slice(0, 500))],
  ['a newer scheme', 'record.newerScheme', () => asBytes(json.replace('CHIROGRAPH-v1', 'CHIROGRAPH-v2'))],
  ...Object.entries(BOMBS).map(([name, make]) => [name, 'pdf.bomb', make]),
])('%s is unreadable, with the message %s', async (_, code, make) => {
  expect(await check(await make())).toMatchObject({
    readable: false,
    status: 'invalid',
    pages: 'unchecked',
    problems: [{ code }],
  });
});

test('an altered record is invalid, not unreadable, in a PDF or alone', async () => {
  const alter = (text) => asBytes(text.replace('"450.00"', '"950.00"'));
  for (const bytes of [alter(json), alter(asText(qpdf(pdf, '--stream-data=uncompress')))]) {
    expect(await check(bytes)).toMatchObject({
      readable: true,
      status: 'invalid',
      pages: 'unchecked',
      problems: [{ code: 'record.termsChanged' }],
    });
  }
});

test('a bare record has no pages to check, and that is no problem, even if it quotes a PDF header', async () => {
  const { record } = (await contract({ terms: { title: '%PDF-1.7' } })).bundle;
  expect(await check(asBytes(writeRecord(record)))).toMatchObject({
    format: 'record',
    status: 'sealed',
    pages: 'unchecked',
    problems: [],
  });
});

test('a bomb beside the record is refused', async () => {
  const bomb = await edited(pdf, (document) => document.attach(new Uint8Array(61_000_000), 'zeros.bin'));
  expect(await check(bomb)).toMatchObject({ readable: false, problems: [{ code: 'pdf.bomb' }] });
});

test.each(['\x01', 'a\n'])(
  'terms that would draw as thousands of pages of %j are not offered, and not drawn',
  async (text) => {
    const details = text.repeat(260_000);
    await expect(runCeremony({ terms: { details } })).rejects.toMatchObject({ code: 'ceremony.undrawable' });
    const keys = [es256Key('A'), es256Key('B')];
    const record = await forge(withValue(await recordSignedBy(keys), ['contract', 'details'], details), keys);
    const file = onePage({
      catalog: '/Chirograph <</Layout 1>> /AF [<</UF (chirograph-record.json) /EF <</F 4 0 R>>>>]',
      objects: [rawStream('', writeRecord(record))],
    });
    expect(await check(file)).toMatchObject({ pages: 'unchecked', problems: [{ code: 'pages.tooLong' }] });
  },
);

test('a bomb in a page is refused at import, and stays shut if it is signed all the same', async () => {
  const document = bombInPage();
  expect(await inspectDocument(document, { fonts, name: 'a.pdf' })).toMatchObject({
    outcome: 'refused',
    reason: { code: 'pdf.bomb' },
  });
  expect((await check((await contract({ document })).pdf)).pages).toBe('match');
});

test('a mangled document is refused in plain words, or else signs and matches', async () => {
  const original = qpdf(await filledFormPdf(), '--object-streams=disable');
  const edit = fc.tuple(fc.nat(original.length - 1), fc.constantFrom(...asBytes('019 /(<[]>R%.-e')));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 12 }), async (edits) => {
      const bytes = edits.reduce((changed, [at, byte]) => changed.with(at, byte), original);
      const inspection = await inspectDocument(bytes, { fonts, name: 'a.pdf' });
      outcomes.add(inspection.outcome);
      if (inspection.outcome !== 'ready') expect(inspection.reason.code).toMatch(/^pdf/);
      else expect((await check((await contract({ document: bytes })).pdf)).pages).toBe('match');
    }),
    { numRuns: 40 },
  );
  expect([...outcomes].sort()).toEqual(['ready', 'refused']);
});

test('whatever is written reads back the same, in a form that needs no forgiving', () => {
  const name = fc.uint8Array({ maxLength: 8 }).map(asText);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.boolean(),
      fc.double(),
      fc.integer(),
      name,
      fc.uint8Array(),
      fc.string().map(asBytes),
      tie('array'),
      tie('dict'),
      tie('dict').map(ref),
    ),
    array: fc.array(tie('value'), { maxLength: 4 }),
    dict: fc.dictionary(name, tie('value'), { maxKeys: 4 }).map((entries) => new Dict(entries)),
  }));
  fc.assert(
    fc.property(value, (Value) => {
      const catalog = new Dict({ Pages: new Dict(), Value });
      const file = new PdfFile(writePdf(new Dict({ Root: ref(catalog) })), BUDGETS.document);
      expect([new Comparison(file.budget).same(catalog, file.catalog), file.irregular]).toEqual([
        true,
        false,
      ]);
    }),
    { numRuns: 500 },
  );
});
