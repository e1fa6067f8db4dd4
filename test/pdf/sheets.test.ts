import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCodesInFile } from '../../cli/optical/pictures.ts';
import { payloadFromFile } from '../../core/channels/file.ts';
import { readCarrier, renderCarrier } from '../../core/pdf/carrier.ts';
import { renderSheet } from '../../core/pdf/sheet.ts';
import { answerTurn } from '../../core/protocol/counterparty.ts';
import { offerTurn, receiptTurn } from '../../core/protocol/initiator.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { scratchFolder } from '../support/cli.ts';
import { edited, pdfPictures, pdfText, plainPdf, qpdf } from '../support/pdfs.ts';
import { contract, fonts } from './contracts.ts';
import { asText } from './raw.ts';

const { stages, bundle, pdf } = await contract({ practice: true, document: await plainPdf() });
const offer = encodeTurn(offerTurn(stages[0]));

test.each([
  ['An offer to sign', offer],
  ['A signed answer to an offer', encodeTurn(answerTurn(stages[1]))],
  ['The receipt of a sealed contract', encodeTurn(receiptTurn(bundle))],
])('a carrier says that it is "%s", and gives its bytes back', async (title, bytes) => {
  const carrier = await renderCarrier(bytes, { fonts });
  expect(pdfText(carrier)).toContain(title);
  expect(pdfText(carrier)).toContain('an envelope, not a contract');
  for (const file of [carrier, qpdf(carrier, '--linearize'), bytes])
    expect(asText(await payloadFromFile(file))).toBe(asText(bytes));
});

test('a PDF that carries no turn, or two, is refused', async () => {
  const [plain, carrier] = [await plainPdf(), await renderCarrier(offer, { fonts })];
  const two = await edited(carrier, (document) => document.attach(offer, 'chirograph-turn.bin'));
  expect(() => readCarrier(plain)).toThrow('carries no Chirograph offer');
  expect(() => readCarrier(pdf)).toThrow('finished contract');
  expect(() => readCarrier(two)).toThrow('more than one');
});

test('a table repeats its head on each page, and loses no row, however tall', async () => {
  const rows = Array.from({ length: 60 }, (_, index) => [
    `row${index}.`,
    index === 7 ? 'word '.repeat(2000) : '山田 太郎',
  ]);
  const blocks = [{ kind: 'table', widths: [1, 4], head: ['Number', 'Name'], rows }];
  const pages = pdfText(
    await renderSheet({ title: 'Journal', language: 'en', landscape: true, blocks }, fonts),
  )
    .split('\f')
    .slice(0, -1);
  expect(pages.length).toBeGreaterThan(3);
  for (const page of pages) expect(page).toMatch(/^Number\n/);
  expect(pages.join('').match(/row\d+\./g)).toEqual(rows.map(([first]) => first));
  expect(pages.join('').match(/word/g)).toHaveLength(2000);
});

test('a sign’s code can be read from its page, and a page break makes one page', async () => {
  const address = 'https://sign.example.org/app';
  const blocks = [
    { kind: 'qr', text: address, size: 300 },
    { kind: 'page' },
    { kind: 'text', text: 'Overleaf' },
  ];
  const pictures = pdfPictures(await renderSheet({ title: 'Sign', language: 'ar', blocks }, fonts), 50);
  const path = join(scratchFolder(), 'sign.png');
  writeFileSync(path, pictures[0]);
  expect([pictures.length, ...(await readCodesInFile(path)).map(asText)]).toEqual([2, address]);
});
