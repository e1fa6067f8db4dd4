import { deflateSync } from 'node:zlib';
import { degrees, PDFName, PDFString } from '@cantoo/pdf-lib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractBundle } from '../../core/pdf/extract.ts';
import { writePdf } from '../../core/pdf/file/write.ts';
import { drawContract } from '../../core/pdf/layout1/contract.ts';
import { openPdf } from '../../core/pdf/open.ts';
import { checkPages } from '../../core/pdf/pages.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { edited, encryptedPdf, overlaid, pdfText, plainPdf, qpdf, toolOutput } from '../support/pdfs.ts';
import { check, contract, fonts, options, SCRIPTS } from './contracts.ts';
import { asBytes, asText, onePage, rawStream } from './raw.ts';

const own = await contract({ terms: { details: Object.values(SCRIPTS).join('\n') } });
const brought = await contract({
  document: await plainPdf(3),
  evidence: [attachmentOf('note.txt', 'text/plain', asBytes('Keys handed over'))],
});
const other = await contract({ terms: { amount: '45000.00' } });
const name = (text) => PDFName.of(text);

async function expectCaught(pdf, code, pages = 'differ') {
  const verdict = await check(pdf);
  expect(verdict).toMatchObject({
    status: 'sealed',
    readable: true,
    pages,
    pagesReason: { code: `pages.${code}` },
  });
  expect(verdict.problems).toEqual([verdict.pagesReason]);
}

/** Replaces text in a file with one classic table, and mends the offsets so that nothing else gives it away. */
function spliced(pdf, pattern, replacement) {
  const before = asText(pdf);
  const start = before.search(pattern);
  expect(start).toBeGreaterThan(0);
  const text = before.replace(pattern, replacement);
  const moved = (offset) => Number(offset) + (offset > start ? text.length - before.length : 0);
  const table = text.lastIndexOf('\nxref\n') + 1;
  const mended = text
    .slice(table)
    .replace(/^\d{10}(?= 00000 n)/gm, (offset) => String(moved(offset)).padStart(10, '0'));
  return asBytes(text.slice(0, table) + mended.replace(/startxref\n\d+/, `startxref\n${table}`));
}

/** What a lying desk can do: draw anything with the product's own code. */
async function redrawn(bundle, change, levels = ['none', 'none']) {
  const trailer = await drawContract(bundle, levels, fonts);
  change(trailer.dict('Root'));
  return writePdf(trailer);
}

describe.each([
  ['our own pages', own],
  ['brought pages', brought],
])('%s', (_, { pdf }) => {
  test.each([
    '--object-streams=disable',
    '--linearize',
    '--object-streams=generate',
    '--linearize --object-streams=generate',
    '--stream-data=uncompress',
    '--recompress-flate --compression-level=1 --newline-before-endstream',
    '--qdf',
  ])('still match after qpdf %s', async (flags) => {
    expect(await check(qpdf(pdf, ...flags.split(' ')))).toMatchObject({ pages: 'match', problems: [] });
  });

  test('still match after pdf-lib saves them unchanged', async () => {
    expect((await check(await edited(pdf, () => {}))).pages).toBe('match');
    expect((await check(await edited(pdf, () => {}, { useObjectStreams: true }))).pages).toBe('match');
  });

  test('do not match under an overlay, even when saved again', async () => {
    await expectCaught(await overlaid(pdf), 'pageChanged');
    await expectCaught(qpdf(await overlaid(pdf), '--linearize'), 'pageChanged');
  });

  const setOnPage = (key, value) => (document) =>
    document.getPage(0).node.set(name(key), document.context.obj(value));
  const setOnCatalog = (key, value) => (document) =>
    document.catalog.set(name(key), document.context.obj(value));
  test.each([
    [
      'an annotation over the amount',
      'pageChanged',
      setOnPage('Annots', [
        { Subtype: 'FreeText', Rect: [170, 690, 290, 706], Contents: PDFString.of('45000') },
      ]),
    ],
    ['a crop box', 'pageChanged', setOnPage('CropBox', [0, 0, 595, 600])],
    ['a turned page', 'pageChanged', (document) => document.getPage(1).setRotation(degrees(180))],
    [
      'swapped pages',
      'pageChanged',
      (document) => {
        const kids = document.catalog.Pages().Kids();
        const [first, second] = kids.asArray();
        kids.set(0, second);
        kids.set(1, first);
      },
    ],
    ['an added page', 'pageCount', (document) => document.addPage()],
    ['a dropped page', 'pageCount', (document) => document.removePage(1)],
    [
      'a page count that hides the last page',
      'changed',
      (document) => document.catalog.Pages().set(name('Count'), document.context.obj(1)),
    ],
    [
      'a crop box that pages inherit',
      'changed',
      (document) => document.catalog.Pages().set(name('CropBox'), document.context.obj([0, 0, 9, 9])),
    ],
    [
      'a script',
      'changed',
      setOnCatalog('OpenAction', { S: 'JavaScript', JS: PDFString.of('app.alert(1)') }),
    ],
    ['an XFA form', 'changed', setOnCatalog('AcroForm', { XFA: [] })],
    ['another window title', 'changed', (document) => document.setTitle('Gift of a bicycle')],
    [
      'an attachment that nobody signed',
      'strayFile',
      (document) => document.attach(asBytes('Also pay 900'), 'annex.txt'),
    ],
    [
      'an object that nothing uses',
      'irregular',
      ({ context }) => context.register(context.obj({ Type: 'Page' })),
    ],
  ])('do not match with %s', async (_, code, change) => {
    await expectCaught(await edited(pdf, change), code);
  });
});

test('a later incremental update never matches, even one that changes nothing', async () => {
  for (const pdf of [own.pdf, qpdf(own.pdf, '--linearize')]) {
    const text = asText(pdf);
    const [, root] = /\/Root (\d+ 0 R)/.exec(text);
    const [, size] = /\/Size (\d+)/.exec(text.slice(text.indexOf('\ntrailer')));
    const [, previous] = /startxref\n(\d+)\n%%EOF\n$/.exec(text);
    const update = `xref\n0 1\n0000000000 65535 f \ntrailer\n<</Root ${root} /Size ${size} /Prev ${previous}>>\nstartxref\n${text.length}\n%%EOF\n`;
    expect(pdfText(asBytes(text + update))).toContain('Sale of a bicycle');
    await expectCaught(asBytes(text + update), 'updated');
  }
});

test.each(['chirograph-record.json', 'copy.json'])(
  'a second record attached as %s is refused',
  async (file) => {
    const pdf = await edited(own.pdf, (document) =>
      document.attach(new TextEncoder().encode(writeRecord(other.bundle.record)), file),
    );
    expect(await check(pdf)).toMatchObject({
      status: 'invalid',
      readable: true,
      pages: 'differ',
      record: null,
      problems: [{ code: 'pdf.twoRecords' }],
    });
    expect(() => extractBundle(pdf)).toThrow('more than one record');
  },
);

describe('a desk that lies', () => {
  test('cannot print one amount and attach another', async () => {
    const signed = (await drawContract(own.bundle, [], fonts))
      .dict('Root')
      .dicts('AF')[0]
      .dict('EF')
      .stream('F');
    const pdf = await redrawn(
      other.bundle,
      (catalog) => (catalog.dicts('AF')[0].dict('EF').stream('F').data = signed.data),
    );
    expect(pdfText(pdf)).toContain('45 000.00');
    await expectCaught(pdf, 'pageChanged');
    expect((await check(pdf)).record.contract.amount).toBe('450.00');
  });

  test.each(['FontFile2', 'ToUnicode'])('cannot change a font’s %s', async (key) => {
    const pdf = await redrawn(own.bundle, (catalog) => {
      const font = catalog.dict('Pages').dicts('Kids')[0].dict('Resources').dict('Font').dict('F2');
      const { data } =
        font.stream(key) ?? font.dicts('DescendantFonts')[0].dict('FontDescriptor').stream(key);
      data[data.length >> 1] ^= 1;
    });
    await expectCaught(pdf, 'pageChanged');
  });

  test.each(['hardware', 'witnessed', 'deferred'])(
    'cannot print the level %s for a software key',
    async (level) => {
      await expectCaught(await redrawn(own.bundle, () => {}, ['none', level]), 'overstated');
      const misnamed = await redrawn(
        own.bundle,
        (catalog) => catalog.dict('Chirograph').set('Assurance', ['none', 'none']),
        ['none', level],
      );
      await expectCaught(misnamed, 'pageChanged');
    },
  );

  test('cannot pass off a damaged file as one that only overstates a level', async () => {
    const pdf = await redrawn(own.bundle, () => {}, ['none', 'hardware']);
    await expectCaught(asBytes(`<html>${asText(pdf)}`), 'irregular');
  });

  test('cannot alter an attached file', async () => {
    const pdf = await redrawn(
      brought.bundle,
      (catalog) => (catalog.dicts('AF')[2].dict('EF').stream('F').data = asBytes('Keys held back!!')),
    );
    await expectCaught(pdf, 'strayFile');
    expect((await check(pdf)).files.size).toBe(1);
  });

  test('cannot swap two layers that differ only in being on or off', async () => {
    const document = onePage({
      catalog: '/OCProperties <</OCGs [5 0 R 6 0 R] /D <</OFF [6 0 R]>>>>',
      page: '/Contents 4 0 R',
      resources: '/Properties <</On 5 0 R /Off 6 0 R>>',
      objects: [
        rawStream('', '/OC /Off BDC 0 0 400 300 re f EMC'),
        '<</Type /OCG /Name (L)>>',
        '<</Type /OCG /Name (L)>>',
      ],
    });
    const pdf = await redrawn((await contract({ document })).bundle, (catalog) => {
      const layers = catalog.dict('OCProperties');
      layers.dict('D').set('OFF', layers.get('OCGs').slice(0, 1));
    });
    await expectCaught(pdf, 'changed');
  });

  test('gains nothing by naming an unknown layout, or none', async () => {
    await expectCaught(
      await redrawn(own.bundle, (catalog) => catalog.dict('Chirograph').set('Layout', 2)),
      'newerLayout',
      'unchecked',
    );
    await expectCaught(await redrawn(own.bundle, (catalog) => catalog.set('Chirograph', null)), 'noLayout');
  });
});

describe('what one viewer may read differently from another', () => {
  const TWIN = '3 0 obj\n<</Type /Pages /Count 0 /Kids []>>\nendobj\n';

  test('the splicing itself is harmless', async () => {
    expect((await check(spliced(own.pdf, /endobj\n/, 'endobj\n% a comment\n'))).pages).toBe('match');
  });

  test.each([
    ['a second object of one number, which the table does not list', /\nxref\n0 /, `\n${TWIN}xref\n0 `],
    ['an object inside a comment', /endobj\n/, `endobj\n% ${TWIN.replaceAll('\n', ' ')}\n`],
    ['a key given twice', /\/MediaBox/, '/MediaBox [0 0 9 9] /MediaBox'],
    ['a real where an integer belongs', /\/Count \d+/, '$&.0'],
    ['a wrong stream length', /\/FlateDecode \/Length /, '$&1'],
    ['a reference to another generation', /\/Pages (\d+) 0 R/, '/Pages $1 1 R'],
    ['a size that leaves objects out', /\/Size \d+>>\nstartxref/, '/Size 5>>\nstartxref'],
    ['a hybrid table', /trailer\n<</, 'trailer\n<</XRefStm 0 '],
    ['bytes after the end', /%%EOF\n$/, `%%EOF\n${TWIN}`],
  ])('%s', async (_, pattern, replacement) => {
    await expectCaught(spliced(own.pdf, pattern, replacement), 'irregular');
  });

  test('bytes before the header, and a table that leads nowhere', async () => {
    await expectCaught(asBytes(`<html>${asText(own.pdf)}`), 'irregular');
    await expectCaught(asBytes(asText(own.pdf).replace(/startxref\n\d+/, 'startxref\n9')), 'irregular');
  });

  test.each([
    ['a wrong checksum', (packed) => packed.fill(0, packed.length - 4)],
    ['data after its end', (packed) => Buffer.concat([packed, deflateSync('0 0 999 999 re f')])],
    ['a header that zlib refuses', (packed) => packed.fill(0, 1, 2)],
  ])('a stream with %s', async (_, spoil) => {
    const pdf = await redrawn(own.bundle, (catalog) => {
      const [content] = catalog.dict('Pages').dicts('Kids')[0].dicts('Contents');
      Object.assign(content, { data: spoil(deflateSync(content.data)), compress: false }).set(
        'Filter',
        'FlateDecode',
      );
    });
    await expectCaught(pdf, 'pageChanged');
  });

  test('a linearised file whose short cut leads to another first page', async () => {
    const linear = qpdf(brought.pdf, '--linearize');
    const [, first] = /\/O (\d+)/.exec(asText(linear));
    const [, second] = /page 2: (\d+)/.exec(toolOutput(linear, 'qpdf', '--show-pages', 'in.pdf'));
    const pdf = asBytes(asText(linear).replace(`/O ${first}`, `/O ${second.padEnd(first.length)}`));
    expect(pdfText(pdf, '-l', '1')).toContain('Page 2 of the agreement');
    await expectCaught(pdf, 'irregular');
  });

  test('a linearised file whose hint table miscounts', async () => {
    const linear = qpdf(brought.pdf, '--linearize', '--stream-data=uncompress');
    const hints = asText(linear).indexOf('stream\n', Number(/\/H \[ (\d+)/.exec(asText(linear))[1])) + 7;
    expect((await check(linear)).pages).toBe('match');
    linear[hints + 3]++;
    await expectCaught(linear, 'irregular');
  });
});

test('pages are unchecked, and never a pass, when they cannot be drawn or were encrypted', async () => {
  await expectCaught(await encryptedPdf({ pdf: own.pdf }), 'encrypted', 'unchecked');
  const verdict = await verifyFile(own.pdf, {
    ...options,
    fonts: () => Promise.reject(new Error('offline')),
  });
  expect(verdict).toMatchObject({
    status: 'sealed',
    pages: 'unchecked',
    problems: [{ code: 'pages.failed' }],
  });
});

test('pages that print less than the checker finds still match, as they will when more roots are shipped', async () => {
  const signers = (await check(own.pdf)).signers.map((signer) => ({ ...signer, assurance: 'hardware' }));
  for (const pdf of [own.pdf, await redrawn(own.bundle, () => {}, ['deferred', 'hardware'])]) {
    expect((await checkPages(openPdf(pdf), own.bundle, signers, fonts)).pages).toBe('match');
  }
});

test('an annex item added later needs only a new rendering', async () => {
  const { record, files } = extractBundle(brought.pdf);
  const pdf = await renderPdf(
    { record: { ...record, annex: [{ kind: 'future-stamp', value: 'x' }] }, files },
    options,
  );
  expect(await check(pdf)).toMatchObject({ pages: 'match', annex: [{ kind: 'future-stamp' }] });
  expect(pdfText(pdf)).toContain('such as timestamps: 1.');
});

test('after any one byte changes, the verifier answers, and a match still reads the same in poppler', async () => {
  const plain = qpdf(other.pdf, '--stream-data=uncompress');
  const text = pdfText(plain);
  const syntax = [...asText(plain).matchAll(/\d+ 0 obj\n[^]*?(?=stream|endobj)|\nxref\n[^]*/g)].flatMap(
    ({ 0: part, index }) => Array.from(part, (_, at) => index + at),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...syntax),
      fc.constantFrom(...asBytes('0 1/(<[R%.-\0')),
      async (at, byte) => {
        const changed = plain.with(at, byte);
        const verdict = await check(changed);
        expect(verdict.problems.map((problem) => JSON.stringify(problem)).join()).not.toContain(
          'error.unexpected',
        );
        if (verdict.pages === 'match') expect(pdfText(changed)).toBe(text);
      },
    ),
    { numRuns: 150 },
  );
});
