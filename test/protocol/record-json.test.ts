import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseStrictJson } from '../../core/encoding/strict-json.ts';
import { readRecord, writeRecord } from '../../core/protocol/record-json.ts';
import { fullRecord } from '../support/forge.ts';

const { record } = await fullRecord();
const text = writeRecord(record);

const reversed = (value) =>
  typeof value !== 'object' || value === null
    ? value
    : Array.isArray(value)
      ? value.map(reversed)
      : Object.fromEntries(
          Object.entries(value)
            .toReversed()
            .map(([name, member]) => [name, reversed(member)]),
        );

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['tabs and another key order', JSON.stringify(reversed(record), null, '\t')],
  [
    'escapes',
    text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  ],
])('saved again with %s, it is the same record', (_, file) => {
  expect(writeRecord(readRecord(file))).toBe(text);
});

test('an oversized file and one in a code page are refused', () => {
  expect(() => readRecord(new Uint8Array(10_000_001))).toThrow(/larger than 10000000 bytes/);
  expect(() => readRecord(Buffer.from('{"scheme":"é"}', 'latin1'))).toThrow(/not UTF-8 or UTF-16/);
});

test('strict JSON reads what JSON.parse reads, whatever the strings hold', () => {
  const tricky = fc.string({ unit: fc.constantFrom('"', '\\', ':', '{', '[', ',', '1.0', 'a') });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      tricky,
      fc.nat(),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(tricky, tie('value'), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(value, (sample) => {
      const json = JSON.stringify(sample);
      expect(parseStrictJson(json)).toEqual(JSON.parse(json));
    }),
  );
});
