// Files that hold the right objects, spelled so that a viewer finds others. Where poppler shows the difference,
// the test first has it do so.
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ref } from '../../core/pdf/file/objects.ts';
import { writePdf } from '../../core/pdf/file/write.ts';
import { drawContract } from '../../core/pdf/layout1/contract.ts';
import { pdfText, plainPdf, qpdf, toolOutput } from '../support/pdfs.ts';
import { check, contract, fonts } from './contracts.ts';
import { asBytes, asText, rawStream } from './raw.ts';

const { pdf, bundle } = await contract({ document: await plainPdf(3) });
const shown = (file) => pdfText(file, '-q');
const expectCaught = async (file) =>
  expect(await check(file)).toMatchObject({ status: 'sealed', pages: 'differ' });

async function redrawn(change) {
  const trailer = await drawContract(bundle, ['none', 'none'], fonts);
  change(trailer.dict('Root').dict('Pages'), trailer);
  return writePdf(trailer);
}

/** Stored blocks, so that a test can spoil one. */
const stored = (data) => deflateSync(data, { level: 0 });

/** Our file's objects by number, each as it is spelled. */
function objectsOf(file) {
  const text = asText(file);
  const table = text.lastIndexOf('\nxref\n') + 1;
  const starts = [...text.slice(table).matchAll(/^(\d{10}) 00000 n/gm)].map(([, offset]) => Number(offset));
  const body = (start, index) =>
    text.slice(start, starts[index + 1] ?? table).replace(/^.*\n|\nendobj\n$/g, '');
  return new Map(starts.map((start, index) => [index + 1, body(start, index)]));
}

/** Writes our file again with a cross-reference stream, and its first page in an object stream. */
function repacked({
  change = () => {},
  container = (entries) => entries,
  index = (entries) => entries,
  pack = stored,
  tail = (start) => `startxref\n${start}\n%%EOF\n`,
} = {}) {
  const objects = objectsOf(pdf);
  const [member, page] = [...objects].find(([, body]) => body.includes('/Type /Page '));
  const own = objects.size + 1;
  const head = `${member} 0 `;
  objects.delete(member);
  objects.set(own, rawStream(container(`/Type /ObjStm /N 1 /First ${head.length}`), head + page));
  change(objects);
  const rows = new Map([[0, [0, 0, 0]]]).set(member, [2, own, 0]);
  let body = '%PDF-1.7\n';
  for (const [number, object] of objects) {
    rows.set(number, [1, body.length, 0]);
    body += `${number} 0 obj\n${object}\nendobj\n`;
  }
  const numbers = [...rows.set(own + 1, [1, body.length, 0]).keys()].sort((a, b) => a - b);
  const data = numbers.map((number) => {
    const [type, place, third] = rows.get(number);
    return Buffer.of(type, place >> 16, place >> 8, place, third);
  });
  const ranges = numbers.map((number) => `${number} 1`).join(' ');
  const entries = `/Type /XRef /Root 1 0 R /Info 2 0 R /Size ${numbers.at(-1) + 1} /Index [${ranges}] /W [1 3 1] /Filter /FlateDecode`;
  const stream = rawStream(index(entries, body.length), pack(Buffer.concat(data)));
  return asBytes(`${body}${own + 1} 0 obj\n${stream}\nendobj\n${tail(body.length)}`);
}

test('a page whose deflate data only a lax reader accepts', async () => {
  const withTerms = (spoil) =>
    redrawn((pages) => {
      const [content] = pages.dicts('Kids')[3].dicts('Contents');
      Object.assign(content, { data: spoil(stored(content.data)), compress: false });
      content.set('Filter', 'FlateDecode');
    });
  expect((await check(await withTerms((data) => data))).pages).toBe('match');
  // A stored block gives its length twice (RFC 1951, 3.2.4).
  const spoilt = await withTerms((data) => data.fill(0, 5, 7));
  expect(() => toolOutput(spoilt, 'qpdf', '--check', 'in.pdf')).toThrow('invalid stored block lengths');
  await expectCaught(spoilt);
});

describe('an object in place of a reference, or the reverse', () => {
  test('a page written inside its tree', async () => {
    const file = await redrawn((pages) => (pages.get('Kids')[2] = pages.dicts('Kids')[2]));
    expect(shown(file)).not.toContain('Page 3 of the agreement');
    await expectCaught(file);
  });

  test('a box that is an object of its own', async () => {
    await expectCaught(
      await redrawn((pages) => {
        const [page] = pages.dicts('Kids');
        page.set('MediaBox', ref(page.get('MediaBox')));
      }),
    );
  });
});

describe('a linearised file', () => {
  const linear = asText(qpdf(pdf, '--linearize'));

  test('whose pointer to its main table is moved', async () => {
    const file = asBytes(linear.replace(/(?<=\/T )\d+/, (offset) => String(Number(offset) + 20)));
    await expectCaught(file);
  });

  test('with a comment that ends its first object early, for a viewer that searches for the end', async () => {
    const file = asBytes(linear.replace(' >>\nendobj\n        ', ' %endobj\n >>\nendobj'));
    expect(file).toHaveLength(linear.length);
    await expectCaught(file);
  });
});

describe('a file that sends a viewer searching for its objects', () => {
  const FORGED = rawStream(
    '/Subtype /Form /BBox [0 0 595 842] /Resources <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>>>',
    'BT /F 30 Tf 60 700 Td <50617920393030> Tj ET',
  );
  /** A string that nothing uses, which holds a second first page. */
  const withTwin = (objects) => {
    const [number] = [...objects].find(([, body]) => body.includes('/Subtype /Form'));
    objects.set(objects.size + 3, `(\n${number} 0 obj\n${FORGED}\nendobj\ntrailer\n<</Root 1 0 R>>\n)`);
  };

  test('the repacking itself is harmless', async () => {
    expect(shown(repacked())).toBe(shown(pdf));
    expect((await check(repacked())).pages).toBe('match');
  });

  test('and has it find another page', async () => {
    const objects = objectsOf(pdf);
    withTwin(objects);
    let body = '%PDF-1.7\n';
    const rows = [...objects].map(([number, object]) => {
      const row = `${number} 1\n${String(body.length).padStart(10, '0')} 00000 n \n`;
      body += `${number} 0 obj\n${object}\nendobj\n`;
      return row;
    });
    const trailer = `trailer\n<</Root 1 0 R /Info 2 0 R /Size ${objects.size + 3}>>`;
    const file = asBytes(
      `${body}xref\n0 1\n0000000000 65535 f \n${rows.join('')}${trailer}\nstartxref\n${' '.repeat(1500)}${body.length}\n%%EOF\n`,
    );
    expect(shown(file)).toContain('Pay 900');
    await expectCaught(file);
  });

  const swap = (from, to) => (entries) => entries.replace(from, to);
  test.each([
    ['a string that nothing uses', { change: withTwin }],
    ['an end that is out of reach', { tail: (start) => `startxref\n${' '.repeat(1500)}${start}\n%%EOF\n` }],
    ['an index with a header that zlib refuses', { pack: (data) => stored(data).fill(0, 0, 2) }],
    ['an index that follows itself', { index: (entries, start) => `${entries} /Prev ${start}` }],
    ['an index with a name among its widths', { index: swap('/W [1 3 1]', '/W [1 /x 3 1]') }],
    ['an index with a name among its ranges', { index: swap('/Index [0 1', '/Index [0 /x 1') }],
    ['a size that PDFium refuses', { index: swap(/\/Size \d+/, '/Size 999999999') }],
    [
      'a file identifier that is a hiding place',
      { index: (entries) => `${entries} /ID [(\n9 0 obj\n${FORGED})]` },
    ],
    ['an object stream that only pdf.js decodes once more', { container: (entries) => `${entries} /F /AHx` }],
    [
      'an object stream whose count PDFium does not follow',
      { container: swap('/N 1', '/N 900 0 R'), change: (objects) => objects.set(900, '1') },
    ],
    [
      'an object that hangs from a key that viewers ignore',
      {
        change(objects) {
          const [number, body] = [...objects].find(([, text]) => text.includes('/Subtype /XML'));
          objects.set(number, body.replace('<<', '<</DL 900 0 R ')).set(900, '<</Type /Page>>');
        },
      },
    ],
  ])('%s', (_, options) => expectCaught(repacked(options)));
});
