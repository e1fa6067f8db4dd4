import { execFileSync } from 'node:child_process';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readTermsFile } from '../../core/terms/terms-file.ts';

const saved = (text, encoding) => execFileSync('iconv', ['-f', 'utf-8', '-t', encoding], { input: text });
const read = (text, name = 'terms.txt') => readTermsFile(name, Buffer.from(text));
const LEASE = { title: 'Оренда café', details: 'Rent: 500 €\n\n  Due monthly.' };

describe.each(['\n', '\r\n', '\r'])('with line ends %j', (end) => {
  const text = `\n${LEASE.title}  \n\n${LEASE.details}\n`.replaceAll('\n', end);
  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    '%s, with and without a mark',
    (encoding) => {
      expect(readTermsFile('a.txt', saved(text, encoding))).toEqual({ ...LEASE, warnings: [] });
      expect(readTermsFile('a.txt', saved(`\ufeff${text}`, encoding))).toEqual({ ...LEASE, warnings: [] });
    },
  );
});

test.each([
  ['cp1252', 'Café lease', 'Rent: 500 € – “due” monthly'],
  ['cp1252', 'Deposit', 'The deposit is £500.'],
  ['cp1252', 'Mietvertrag', 'Die Gebühr für die Straße beträgt 5 €.'],
  ['cp1252', 'Arrendamiento', '¿Quién pagará? El señor, cada año.'],
  ['cp1250', 'Umowa najmu', 'Najemca płaci czynsz co miesiąc, część z góry.'],
  ['cp1251', 'Договір оренди', 'Орендар сплачує щомісяця.'],
  ['koi8-r', 'Договор аренды', 'Арендатор платит ежемесячно.'],
  ['cp866', 'Договор аренды', 'Арендатор платит ежемесячно.'],
  ['cp1253', 'Σύμβαση μίσθωσης', 'Ο μισθωτής πληρώνει κάθε μήνα.'],
  ['cp1254', 'Kira sözleşmesi', 'Kiracı her ay ödeme yapacağını kabul eder.'],
  ['cp1255', 'חוזה שכירות', 'השוכר משלם כל חודש'],
  ['cp1256', 'عقد إيجار', 'يدفع المستأجر كل شهر'],
  ['cp874', 'สัญญาเช่า', 'ผู้เช่าชำระทุกเดือน'],
  ['shift_jis', '賃貸契約書', '借主は毎月支払う。'],
  ['gbk', '租赁合同', '承租人每月支付租金。'],
  ['big5', '租賃合同', '承租人每月支付租金。'],
  ['euc-kr', '임대 계약서', '임차인은 매월 지불한다.'],
])('%s is guessed, and the guess is said: %s', (encoding, title, details) => {
  const terms = readTermsFile('a.txt', saved(`${title}\r\n${details}`, encoding));
  expect(terms).toMatchObject({ title, details, warnings: [{ code: 'terms.guessedEncoding' }] });
});

test('a named encoding overrules the guess', () => {
  const bytes = saved('Да', 'cp1251');
  expect(readTermsFile('a.txt', bytes, 'windows-1251')).toMatchObject({ title: 'Да', warnings: [] });
  expect(() => readTermsFile('a.txt', bytes, 'klingon')).toThrow(/not a known encoding/);
  expect(() => readTermsFile('a.txt', bytes, 'utf-8')).toThrow(/cannot be read as utf-8/);
});

test('Markdown loses heading and bold marks, and nothing that carries meaning', () => {
  expect(read('# Lease\n\n## Rent\n3. Pay **500** for 2*3*4 m, or 2**3**4.', 'a.md')).toMatchObject({
    title: 'Lease',
    details: 'Rent\n3. Pay 500 for 2*3*4 m, or 2**3**4.',
  });
  expect(read('Lease\n=====\nText', 'a.md')).toMatchObject({ title: 'Lease', details: 'Text' });
  expect(read('# 1 Lease').title).toBe('# 1 Lease');
});

test.each([
  ['', /holds no text/],
  [' \n\n', /holds no text/],
  ['%PDF-1.7', /This is a PDF/],
  ['{\\rtf1', /RTF/],
  [
    zipSync({ mimetype: Buffer.from('application/vnd.oasis.opendocument.text') }, { level: 0 }),
    /OpenDocument/,
  ],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.doc/],
  [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /not a text/],
  ['Title\nfine\nnot\x1efine', /Line 3 holds/],
  [Buffer.concat([Buffer.from('Café\nSeñora\n'), Buffer.of(0xe9)]), /Line 3 holds a byte that is not UTF-8/],
  ['x'.repeat(1001), /too long to be a title/],
  [`Title\n${'é'.repeat(500_001)}`, /longer than 1 MB/],
])('refusal %# names its cause', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
