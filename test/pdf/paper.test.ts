import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { readCodesInFile } from '../../cli/optical/pictures.ts';
import { paperCodes } from '../../core/pdf/layout1/paper-codes.ts';
import { isPaperCode, recordFromPaperCodes } from '../../core/pdf/paper.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { seededRandom } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import { pdfPictures, pdfText } from '../support/pdfs.ts';
import { check, contract, options } from './contracts.ts';

const noise = (bytes) => Buffer.from(seededRandom('terms')(bytes)).toString('base64');
/** Its codes are as dense as any that we print. */
const full = await contract({ terms: { details: noise(960) } });
const { needed, texts } = paperCodes(full.bundle.record);

/** The last page as a scanner or a camera gives it: turned, in perspective, soft, unevenly lit, noisy, and a JPEG. */
function captured(pdf, { dpi, degrees, tilt, blot = false }) {
  const last = String(pdfText(pdf).split('\f').length - 1);
  const page = PNG.sync.read(pdfPictures(pdf, dpi, '-f', last)[0]);
  const { width, height } = page;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const grain = seededRandom('grain')(width * height);
  const ink = (x, y) =>
    x < 0 || y < 0 || x >= width || y >= height
      ? 255
      : page.data[4 * (Math.floor(y) * width + Math.floor(x))];
  const data = Buffer.alloc(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const [across, down] = [(at % width) - width / 2, Math.floor(at / width) - height / 2];
    const depth = 1 + (tilt * down) / height;
    const [x, y] = [
      (across * cos - down * sin) / depth + width / 2,
      (across * sin + down * cos) / depth + height / 2,
    ];
    const soft =
      (ink(x - 0.6, y - 0.6) + ink(x + 0.6, y - 0.6) + ink(x - 0.6, y + 0.6) + ink(x + 0.6, y + 0.6)) / 4;
    const level = 35 + soft * (0.7 + (tilt * across) / width) + (grain[at] % 16);
    data[4 * at] =
      data[4 * at + 1] =
      data[4 * at + 2] =
        blot && x < width * 0.3 && y < blot * height ? 60 : level;
  }
  const path = join(scratchFolder(), 'page.jpg');
  writeFileSync(path, jpeg.encode({ width, height, data }, 70).data);
  return readCodesInFile(path);
}

/** Where the first row of codes ends, as a share of the page's height. */
function firstRowEnd(pdf) {
  const [, top] = /yMin="([\d.]+)"[^>]*>Paper</.exec(pdfText(pdf, '-bbox'));
  return (Number(top) + 200) / 842;
}

test.each([
  ['a 200 dpi scan', { dpi: 200, degrees: 0.8, tilt: 0 }],
  ['a photo', { dpi: 240, degrees: -4, tilt: 0.12 }],
])('%s of the printout verifies, with one code blotted out', async (_, camera) => {
  expect(texts[0].length).toBeGreaterThan(870);
  const codes = await captured(full.pdf, { ...camera, blot: firstRowEnd(full.pdf) });
  expect(codes.filter(isPaperCode)).toHaveLength(texts.length - 1);
  expect(await verifyRecord(recordFromPaperCodes(codes), options.trust)).toMatchObject({
    status: 'sealed',
    record: full.bundle.record,
  });
  expect(pdfText(full.pdf).replace(/\s+/g, ' ')).toContain(`Any ${needed} of the ${texts.length} are enough`);
});

test('any of the codes will do, in any order, among repeats and foreign ones', async () => {
  for (const size of [0, 6000, 25_000]) {
    const { record } = (await contract({ terms: { details: noise(size) } })).bundle;
    const codes = paperCodes(record);
    expect(codes.texts.length - codes.needed).toBeGreaterThanOrEqual(2);
    fc.assert(
      fc.property(
        fc.shuffledSubarray(codes.texts, { minLength: codes.needed, maxLength: codes.needed }),
        (some) => {
          expect(recordFromPaperCodes(['https://example.org', some[0], ...some])).toEqual(record);
        },
      ),
      { numRuns: 15 },
    );
  }
});

test('too few, mixed, altered and newer codes each get their own message', async () => {
  const others = paperCodes((await contract()).bundle.record).texts;
  const altered = texts[0].slice(0, 99) + (texts[0][99] === 'A' ? 'B' : 'A') + texts[0].slice(100);
  expect(() => recordFromPaperCodes(['hello', 'CHIROGRAPH:P1:!'])).toThrow(
    'No code of a Chirograph paper copy',
  );
  expect(() => recordFromPaperCodes(texts.slice(0, needed - 2))).toThrow('2 more codes are needed');
  expect(() => recordFromPaperCodes([...texts, others[0]])).toThrow('more than one printout');
  expect(() => recordFromPaperCodes([altered, ...texts.slice(1, needed)])).toThrow('was altered');
  expect(() => recordFromPaperCodes(['CHIROGRAPH:P2:AAAA'])).toThrow('newer Chirograph');
});

test('a record too large to print says so on the page', async () => {
  const { pdf } = await contract({ terms: { details: noise(30_000) } });
  expect(pdfText(pdf)).toContain('too large to print as codes');
  expect((await check(pdf)).pages).toBe('match');
});
