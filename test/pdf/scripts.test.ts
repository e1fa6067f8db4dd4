import { unzlibSync } from 'fflate';
import * as fontkit from 'fontkit';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { expect, test } from 'vitest';
import { glyphWarning, missingGlyphs } from '../../core/pdf/glyphs.ts';
import { FAMILIES } from '../../core/pdf/layout1/families.ts';
import { loadFace } from '../../core/pdf/layout1/face.ts';
import { pdfPictures, pdfText } from '../support/pdfs.ts';
import { check, contract, fonts, SCRIPTS } from './contracts.ts';

const pdfOf = async (details) => (await contract({ terms: { details } })).pdf;
const everyScript = await pdfOf(Object.values(SCRIPTS).join('\n'));

/** Each word on the first page, as its characters stand from left to right. */
const placedWords = (pdf) =>
  [
    ...pdfText(pdf, '-bbox', '-l', '1').matchAll(
      /xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)".*?>(.*?)</g,
    ),
  ].map(([, left, top, right, text]) => ({ left: +left, top: +top, right: +right, text }));
const backwards = (text) => [...text].reverse().join('');

test.each(Object.entries(SCRIPTS))('poppler reads %s back', (_, text) => {
  expect(pdfText(everyScript)).toContain(text);
});

test('pdf.js reads every script back, and poppler draws them without complaint', async () => {
  const document = await getDocument({ data: everyScript.slice(), verbosity: 0 }).promise;
  const { items } = await (await document.getPage(1)).getTextContent();
  const words = items.flatMap((item) => item.str.split(' '));
  await document.destroy();
  for (const word of Object.values(SCRIPTS).join(' ').split(' ')) expect(words.join('')).toContain(word);
  expect(pdfPictures(everyScript, 30).length).toBeGreaterThan(1);
});

test('Japanese, Arabic and Hebrew names are not boxes', async () => {
  const names = ['山田太郎', 'محمد عبد الله', 'שרה כהן'];
  expect(await missingGlyphs(names, fonts)).toEqual([]);
  const text = pdfText((await contract({ names })).pdf);
  for (const name of names) expect(text).toContain(name);
});

test('digits inside Arabic keep their order, and the words run from the right margin', async () => {
  const words = placedWords(await pdfOf('المبلغ 1250.50 يورو خلال ١٢٣ يوم'));
  const line = words
    .filter(({ top }) => Math.abs(top - words.find(({ text }) => text === '1250.50').top) < 2)
    .sort((a, b) => b.left - a.left);
  expect(line.map(({ text }) => text)).toEqual([
    backwards('المبلغ'),
    '1250.50',
    backwards('يورو'),
    backwards('خلال'),
    '١٢٣',
    backwards('يوم'),
  ]);
  expect(line[0].right).toBeCloseTo(539.28, 0);
});

test('a right-to-left paragraph wraps with its first words on the first line', async () => {
  const words = placedWords(await pdfOf(`ראשון ${'מילה '.repeat(60)}אחרון`));
  const [first, last] = ['ראשון', 'אחרון'].map((word) => words.find(({ text }) => text === backwards(word)));
  expect(first.right).toBeCloseTo(539.28, 0);
  expect(last.top).toBeGreaterThan(first.top + 20);
});

test('Thai wraps between words, and no CJK line starts with closing punctuation', async () => {
  const thai = 'ผู้ขายตกลงขายจักรยานให้แก่ผู้ซื้อและผู้ซื้อตกลงชำระเงินเต็มจำนวนในวันที่รับสินค้า'.repeat(8);
  const lines = pdfText(await pdfOf(`${thai}\n${'売主、買主。'.repeat(60)}`), '-raw').split('\n');
  const [thaiLines, japanese] = [/[ก-๛]/, /[売買主]/].map((script) =>
    lines.filter((line) => script.test(line)),
  );
  expect(thaiLines.join('')).toBe(thai);
  expect(Math.min(thaiLines.length, japanese.length)).toBeGreaterThan(4);
  const starts = Array.from(
    new Intl.Segmenter('th', { granularity: 'word' }).segment(thai),
    ({ index }) => index,
  );
  for (const count of thaiLines.keys()) expect(starts).toContain(thaiLines.slice(0, count).join('').length);
  expect(japanese.filter((line) => /^[、。]/.test(line))).toEqual([]);
});

test.each([
  ['arabic', 'السلام', true],
  ['devanagari', 'क्षतिपूर्ति', false],
  ['thai', 'ผู้ซื้อ', false],
  ['cjk', '売買판매', false],
])(
  'the embedded %s glyphs are the outlines that a second shaper picks from the whole font',
  async (name, word, rightToLeft) => {
    const whole = fontkit.create(Buffer.from(unzlibSync(await fonts(`${name}.ttf.z`))));
    const face = await loadFace(
      fonts,
      FAMILIES.find((family) => family.name === name),
      false,
    );
    const glyphs = face.shape(word, rightToLeft).clusters.flat();
    const subset = fontkit.create(Buffer.from(face.outlines.subset(glyphs)));
    const pointsOf = (glyph, x, y) =>
      glyph.path.commands.flatMap(({ args }) => args.map((value, index) => value + (index % 2 ? y : x)));

    const run = whole.layout(word);
    let pen = 0;
    const expected = run.glyphs.flatMap((glyph, index) => {
      const { xAdvance, xOffset, yOffset } = run.positions[index];
      return pointsOf(glyph, (pen += xAdvance) - xAdvance + xOffset, yOffset);
    });
    pen = 0;
    const found = glyphs.flatMap(({ advance }, index) =>
      pointsOf(subset.getGlyph(index + 1), (pen += advance) - advance, 0),
    );
    expect(found.length).toBeGreaterThan(100);
    expect(found).toEqual(expected);
  },
);

test('a missing glyph is raised before signing, and loses nothing after it', async () => {
  const details = 'Paid 😀 by ሰ';
  expect(await missingGlyphs([details, 'Größe\t\n\u202e'], fonts)).toEqual(['😀', 'ሰ']);
  expect((await glyphWarning([details], fonts)).text).toContain('😀 [U+1F600], ሰ [U+1230]');
  expect(await glyphWarning(Object.values(SCRIPTS), fonts)).toBeNull();
  const pdf = await pdfOf(details);
  expect(pdfText(pdf)).toContain('Paid [U+1F600] by [U+1230]');
  expect((await check(pdf)).pages).toBe('match');
});

test('hidden characters and piles of marks are shown as codes, but joiners that spell are not', async () => {
  const text = pdfText(await pdfOf(`Pay \u202e001\u202c now\u200b.\nx${'\u0301'.repeat(7)}\nمی\u200cخواهم`));
  expect(text).toContain('Pay [U+202E]001[U+202C] now[U+200B].');
  expect(text.match(/\[U\+0301\]/g)).toHaveLength(2);
  expect(text).not.toContain('U+200C');
  expect(text).toContain('A code in brackets');
});
