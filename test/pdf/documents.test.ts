import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { extractBundle } from '../../core/pdf/extract.ts';
import { inspectDocument, previewDocument } from '../../core/pdf/inspect.ts';
import {
  encryptedPdf,
  filledFormPdf,
  pdfPictures,
  pdfText,
  plainPdf,
  qpdf,
  rotatedPdf,
  scannedPdf,
  scriptedPdf,
  signedPdf,
  toolOutput,
} from '../support/pdfs.ts';
import { check, contract, difference, fonts } from './contracts.ts';
import { asBytes, asText, onePage, rawPdf, rawStream } from './raw.ts';

const inspect = (bytes, password?) => inspectDocument(bytes, { fonts, name: 'lease.pdf', password });
const warningsOf = async (bytes) =>
  (await inspect(bytes)).warnings
    .map(({ code }) => code.replace('pdfImport.', ''))
    .filter((code) => code !== 'fonts');
const picturesOf = (pdf, count) => pdfPictures(pdf, 72, '-cropbox', '-l', String(count));
const HELLO = 'BT /F 30 Tf 40 200 Td (Rent: 900 a month) Tj ET';
const hello = (filter, data) => onePage({ page: '/Contents 4 0 R', objects: [rawStream(filter, data)] });
const classic = async () => asText(qpdf(await plainPdf(2), '--object-streams=disable'));

/** LZW with a clear code before the table would widen, and each repeated letter as a learnt code. */
function lzw(text) {
  const [codes, table] = [[256], new Map()];
  let run = '';
  for (const letter of [...text, '']) {
    if (letter && (run === '' || table.has(run + letter))) run += letter;
    else {
      codes.push(table.get(run) ?? run.charCodeAt(0));
      table.set(run + letter, 258 + table.size);
      run = letter;
    }
  }
  const bits = [...codes, 257]
    .map((code, index) => code.toString(2).padStart(Math.max(9, (257 + index).toString(2).length), '0'))
    .join('');
  return Uint8Array.from(bits.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2));
}
const ascii85 = (text) =>
  toolOutput(
    asBytes(text),
    'python3',
    '-c',
    'import base64; print(base64.a85encode(open("in.pdf","rb").read()).decode()+"~>")',
  );
const NUMBERS = Array.from(
  { length: 300 },
  (_, index) => `${(index * 37) % 390} ${(index * 11) % 90} 3 3 re f`,
).join('\n');

const SOUND = {
  plain: () => plainPdf(3),
  rotated: rotatedPdf,
  scanned: () => scannedPdf(2, 200),
  'form-filled': filledFormPdf,
  linearised: async () => qpdf(await plainPdf(3), '--linearize'),
  'permission-locked with 40-bit RC4': () => encryptedPdf({ bits: 40 }),
  'permission-locked with 128-bit RC4': () => encryptedPdf({ bits: 128, options: ['--use-aes=n'] }),
  'permission-locked with AES-128': () =>
    encryptedPdf({ bits: 128, options: ['--use-aes=y', '--cleartext-metadata'] }),
  'permission-locked with AES-256, revision 5': () => encryptedPdf({ options: ['--force-R5'] }),
  'permission-locked with AES-256': async () => encryptedPdf({ pdf: await filledFormPdf() }),
  'in several old encodings': () =>
    onePage({
      page: '/Contents [4 0 R 5 0 R 6 0 R 7 0 R]',
      objects: [
        rawStream('/Filter /LZWDecode', lzw(`${NUMBERS} BT /F 30`)),
        rawStream('/Filter [/ASCII85Decode /FlateDecode]', ascii85(asText(deflateSync('Tf 40 200 Td')))),
        rawStream('/Filter /ASCIIHexDecode', `${Buffer.from('(Rent: 900)').toString('hex')}>`),
        rawStream('/Filter /RunLengthDecode', '\x01Tj\xfd \x01ET\x80'),
      ],
    }),
  stamped: () =>
    onePage({
      page: '/Contents 4 0 R /Annots [<</Subtype /Stamp /F 4 /Rect [260 160 200 20] /AP <</N 5 0 R>>>>]',
      objects: [
        rawStream('', HELLO),
        rawStream('/Subtype /Form /BBox [10 10 110 40] /Matrix [0 1 -1 0 0 0]', '10 10 m 110 10 l 10 40 l f'),
      ],
    }),
};

describe.each(Object.entries(SOUND))('a PDF that is %s', (_, make) => {
  test('looks the same in the contract, is attached byte for byte, and still matches when saved again', async () => {
    const original = await make();
    const { outcome, pageCount, document, evidence } = await inspect(original);
    expect({ outcome, evidence }).toEqual({ outcome: 'ready', evidence: [] });
    const { pdf } = await contract({ document });
    const [before, after] = [picturesOf(original, pageCount), picturesOf(pdf, pageCount)];
    expect(before.map((picture, index) => difference(picture, after[index]) < 0.0003)).toEqual(
      Array(pageCount).fill(true),
    );
    expect(pdfText(pdf, '-f', String(pageCount + 1))).toContain('The pages before this one are the document');
    expect(asText(extractBundle(pdf).files.get(document.ref.sha256))).toBe(asText(original));
    expect((await check(pdf)).pages).toBe('match');
    expect(
      (await check(qpdf(pdf, '--linearize', '--object-streams=generate', '--recompress-flate'))).pages,
    ).toBe('match');
  });
});

test.each([
  [
    'shifted offsets',
    async () => (await classic()).replace('1 0 obj', '% added later\n1 0 obj'),
    ['repaired'],
  ],
  ['no cross-reference table', async () => (await classic()).replace(/xref\n0 [^]*/, ''), ['repaired']],
  ['object streams and a lost end', async () => asText(await plainPdf(2)).slice(0, -40), ['repaired']],
  [
    'a lock and a wrong startxref',
    async () => asText(await encryptedPdf()).replace(/startxref\n\d+/, 'startxref\n7'),
    ['repaired'],
  ],
  ['wrong stream lengths', async () => (await classic()).replace(/\/Length \d(\d\d)/g, '/Length 0$1'), []],
  [
    'mail headers before it and padding after',
    async () => `Content-Type: application/pdf\r\n\r\n${await classic()}\0\0\0`,
    [],
  ],
])('a slightly damaged PDF works: %s', async (_, make, warnings) => {
  const document = asBytes(await make());
  expect(await warningsOf(document)).toEqual(warnings);
  const { pdf } = await contract({ document });
  expect(pdfText(pdf, '-f', '2', '-l', '2')).toContain('Page 2 of the agreement');
  expect((await check(pdf)).pages).toBe('match');
});

test('the practice stamp stays upright, at the top, on rotated pages', async () => {
  const { pdf } = await contract({ practice: true, document: await rotatedPdf() });
  const stamps = [
    ...pdfText(pdf, '-bbox', '-l', '4').matchAll(
      /xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">PRACTICE/g,
    ),
  ];
  expect(
    stamps.map(([, left, top, right, bottom]) => bottom < 34 && right - left > 3 * (bottom - top)),
  ).toEqual([true, true, true, true]);
});

test('an already signed PDF is taken, and its signature stays valid in the attached original', async () => {
  const document = await signedPdf();
  expect(await warningsOf(document)).toEqual(['signed']);
  const { pdf } = await contract({ document });
  const [original] = extractBundle(pdf).files.values();
  expect(toolOutput(original, 'pdfsig', '-nocert', 'in.pdf')).toContain('Signature is Valid');
  expect(toolOutput(pdf, 'pdfinfo', 'in.pdf')).toMatch(/Form: +none/);
  expect((await check(pdf)).pages).toBe('match');
});

test('filled form values do not vanish, even where the file has no appearances for them', async () => {
  const drawn = await filledFormPdf();
  const undrawn = await filledFormPdf({ appearances: false, tenant: 'Олена 山田' });
  expect([await warningsOf(drawn), await warningsOf(undrawn)]).toEqual([[], ['redrawnFields']]);
  expect(pdfText((await contract({ document: drawn })).pdf, '-l', '1')).toMatch(
    /Visitor Example\s+Twelve months/,
  );
  expect(pdfText((await contract({ document: undrawn })).pdf, '-l', '1')).toMatch(
    /Олена 山田\s+Twelve months\s+X/,
  );
});

test.each([40, 128, 256])(
  'a PDF with a %i-bit password asks for it at import, and never fails at sealing',
  async (bits) => {
    const locked = await encryptedPdf({ user: 'sésame', bits });
    expect(await inspect(locked)).toMatchObject({ outcome: 'password', reason: { code: 'pdf.password' } });
    expect(await inspect(locked, 'other')).toMatchObject({
      outcome: 'password',
      reason: { code: 'pdf.wrongPassword' },
    });
    expect((await inspect(locked, 'owner')).outcome).toBe('ready');
    const { document, evidence, warnings } = await inspect(locked, 'sésame');
    expect([warnings[0].code, document.ref.name, evidence[0].bytes]).toEqual([
      'pdfImport.unlocked',
      'lease.unlocked.pdf',
      locked,
    ]);
    expect(toolOutput(document.bytes, 'qpdf', '--check', 'in.pdf')).toContain('File is not encrypted');
    const { pdf } = await contract({ document, evidence });
    expect(pdfText(pdf)).toContain('Page 2 of the agreement');
    expect((await check(pdf)).pages).toBe('match');
  },
);

const layered = () =>
  onePage({
    catalog: '/OCProperties <</OCGs [5 0 R] /D <</OFF [5 0 R]>>>>',
    page: '/Contents 4 0 R',
    resources: '/Properties <</L 5 0 R>>',
    objects: [rawStream('', `${HELLO} /OC /L BDC 0 0 400 100 re f EMC`), '<</Type /OCG /Name (Draft)>>'],
  });

test.each([
  ['scripts', scriptedPdf],
  ['layers', layered],
  [
    'xfa',
    () => onePage({ catalog: '/AcroForm <</Fields [] /XFA 4 0 R>>', objects: [rawStream('', '<xdp/>')] }),
  ],
  [
    'comments',
    () => onePage({ page: '/Annots [<</Subtype /Text /Rect [9 9 29 29] /Contents (Rent doubles)>>]' }),
  ],
  [
    'external',
    () =>
      onePage({
        resources: '/XObject <</X 4 0 R>>',
        objects: [rawStream('/Subtype /Form /BBox [0 0 9 9] /Ref <</F (other.pdf) /Page 0>>', '')],
      }),
  ],
  ['attachments', async () => (await contract()).pdf],
])('what could look different elsewhere is raised at import: %s', async (code, make) => {
  expect(await warningsOf(await make())).toEqual([code]);
});

const drawing = (entries, data, resources = '') =>
  onePage({
    page: '/Contents 4 0 R',
    resources: `/XObject <</X 5 0 R>> ${resources}`,
    objects: [rawStream('', '300 0 0 200 0 0 cm /X Do'), rawStream(entries, data)],
  });
const FORM = '/Subtype /Form /BBox [0 0 400 300]';
const IMAGE = '/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray';
const storedHello = () => deflateSync(HELLO, { level: 0 });

test.each([
  [
    'a page with a header that zlib refuses',
    'unsound',
    () => hello('/Filter /FlateDecode', storedHello().fill(0, 0, 2)),
  ],
  [
    'a form that only poppler unpacks',
    'unsound',
    () => drawing(`${FORM} /Filter /FlateDecode`, storedHello().fill(0, 5, 7)),
  ],
  [
    'a short form of DecodeParms',
    'unsound',
    () => drawing(`${FORM} /Filter /FlateDecode /DP <</Predictor 2>>`, storedHello()),
  ],
  ['a picture with two decodings', 'unsound', () => drawing(`${IMAGE} /Decode [0 1] /D [1 0]`, 'a')],
  [
    'another picture for the printer',
    'unsound',
    () => drawing(`${IMAGE} /Alternates [<</DefaultForPrinting true>>]`, 'a'),
  ],
  ['PostScript for the printer', 'unsound', () => drawing('/Subtype /PS', '(Pay more) show')],
  [
    'a layer that the catalog does not list',
    'layers',
    () => drawing(`${IMAGE} /OC <</Usage <</View <</ViewState /OFF>>>>>>`, 'a'),
  ],
  [
    'such a layer in marked content',
    'layers',
    () => drawing(IMAGE, 'a', '/Properties <</L <</Type /OCMD /P /AllOff>>>>'),
  ],
])('what viewers read differently is raised at import: %s', async (_, code, make) => {
  expect(await warningsOf(make())).toEqual([code]);
});

test('a stream that only lacks its checksum, or has a line end after it, raises nothing', async () => {
  for (const data of [storedHello().subarray(0, -4), Buffer.concat([storedHello(), Buffer.from('\r\n')])])
    expect(await warningsOf(drawing(`${FORM} /Filter /FlateDecode`, data))).toEqual([]);
});

test('a font with no name and no outlines is raised too', async () => {
  const page = '/Resources <</Font <</F <</Subtype /Type1>>>>>>';
  expect((await inspect(onePage({ page }))).warnings).toMatchObject([{ code: 'pdfImport.fonts' }]);
});

test('fonts that are not embedded are named', async () => {
  expect((await inspect(await plainPdf())).warnings).toMatchObject([
    { code: 'pdfImport.fonts', params: { names: 'Helvetica' } },
  ]);
  expect((await inspect(await scannedPdf(1, 50))).warnings).toEqual([]);
});

test('the preview shows what the contract will: no script, and a hidden layer still hidden', async () => {
  expect(toolOutput(await previewDocument(await scriptedPdf(), fonts), 'pdfinfo', 'in.pdf')).toMatch(
    /JavaScript: +no/,
  );
  const pictures = [
    layered(),
    await previewDocument(layered(), fonts),
    (await contract({ document: layered() })).pdf,
  ].map((pdf) => picturesOf(pdf, 1)[0]);
  expect(pictures.map((picture) => difference(picture, pictures[0]))).toEqual([0, 0, 0]);
});

test.each([
  ['pdf.empty', () => new Uint8Array(0)],
  ['pdf.notPdf', () => asBytes('Dear tenant')],
  ['pdf.cutOff', async () => (await plainPdf(5)).subarray(0, 900)],
  ['pdf.damaged', () => rawPdf(['<</Pages 2 0 R>>', '<</Kids [2 0 R]>>'])],
  ['pdf.damaged', () => rawPdf(['<</Pages 2 0 R>>', '<</Kids [9 0 R]>>'])],
  ['pdf.damaged', () => onePage({ page: '/Contents [4 0 R 9 0 R]', objects: [rawStream('', HELLO)] })],
  [
    'pdf.unknownLock',
    () => rawPdf(['<</Pages 2 0 R>>', '<</Kids []>>'], '/Encrypt <</Filter /Adobe.PubSec>>'),
  ],
  ['pdfImport.noPages', () => rawPdf(['<</Pages 2 0 R>>', '<</Kids []>>'])],
  [
    'pdfImport.tooManyPages',
    () => rawPdf(['<</Pages 2 0 R>>', `<</Kids [${'3 0 R '.repeat(2001)}]>>`, '<</Type /Page>>']),
  ],
  ['pdfImport.dynamicForm', () => onePage({ catalog: '/NeedsRendering true /AcroForm <</XFA []>>' })],
  ['pdfImport.tooLarge', () => new Uint8Array(50_000_001)],
])('what cannot work is refused at import: %s', async (code, make) => {
  expect(await inspect(await make())).toMatchObject({ outcome: 'refused', reason: { code } });
});

test('a page whose content will not unpack is refused, not shown blank', async () => {
  const packed = deflateSync(HELLO);
  expect((await inspect(hello('/Filter /FlateDecode', packed))).outcome).toBe('ready');
  expect(await inspect(hello('/Filter /FlateDecode', packed.fill(0xff, 2)))).toMatchObject({
    reason: { code: 'pdf.damaged' },
  });
});
