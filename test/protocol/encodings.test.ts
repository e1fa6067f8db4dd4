import { generateKeyPairSync, sign, verify } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normaliseDer, rawFromCanonicalDer } from '../../core/crypto/ecdsa.ts';
import { lengthPrefixed, separated } from '../../core/protocol/encodings.ts';
import { disclosureHash, newDisclosure } from '../../core/protocol/identity.ts';
import { zonedTime } from '../../core/protocol/time.ts';
import { reveal } from '../../core/text/hidden.ts';
import { seededRandom } from '../support/ceremony.ts';

const awkward = fc.string({ unit: fc.constantFrom('1', ':', '\n', '3:', 'é', '語', '🏠', '') });

test('the length-prefixed form is the paper’s: tag, label, fields', () => {
  expect(lengthPrefixed('contentHash', ['General', 'é', ''])).toBe(
    'CHIROGRAPH-v1\n11:contentHash\n7:General\n2:é\n0:\n',
  );
});

test('the length-prefixed form can be decoded, so it is injective', () => {
  fc.assert(
    fc.property(awkward, fc.array(awkward), (label, values) => {
      let rest = Buffer.from(lengthPrefixed(label, values)).subarray('CHIROGRAPH-v1\n'.length);
      const decoded = [];
      while (rest.length > 0) {
        const start = rest.indexOf(':') + 1;
        const end = start + Number(rest.subarray(0, start - 1).toString());
        decoded.push(rest.subarray(start, end).toString());
        rest = rest.subarray(end + 1);
      }
      expect(decoded).toEqual([label, ...values]);
    }),
  );
});

test('the separated form can be decoded, and refuses what would make it ambiguous', () => {
  fc.assert(
    fc.property(fc.array(fc.array(awkward, { minLength: 1, maxLength: 2 })), (fields) => {
      const decoded = separated(fields).split('\x1e').slice(0, -1);
      expect(decoded.map((field) => field.split('\x1f'))).toEqual(fields);
    }),
  );
  expect(() => separated(['a\x1eb'])).toThrow(/RS or US/);
  expect(() => separated([['a\x1fb', 'c']])).toThrow(/RS or US/);
});

test('OpenSSL’s signatures, high S or low, normalise to ones that it still accepts', () => {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const made = Array.from({ length: 300 }, () => sign('sha256', Buffer.from('m'), privateKey));
  for (const der of made) {
    const raw = rawFromCanonicalDer(normaliseDer(der));
    expect(verify('sha256', Buffer.from('m'), { key: publicKey, dsaEncoding: 'ieee-p1363' }, raw)).toBe(true);
  }
  expect(made.some((der) => !der.equals(normaliseDer(der)))).toBe(true);
});

test('no changed DER decodes to the same numbers', () => {
  const der = normaliseDer(Buffer.from(`3044022011${'22'.repeat(31)}022033${'44'.repeat(31)}`, 'hex'));
  const edit = fc.tuple(
    fc.nat(der.length),
    fc.nat(2),
    fc.array(fc.constantFrom(0, 2, 0x21, 0x45, 0x81), { maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const changed = Uint8Array.from(
        edits.reduce((bytes, [at, cut, put]) => bytes.toSpliced(at, cut, ...put), [...der]),
      );
      try {
        rawFromCanonicalDer(changed);
      } catch (error) {
        return error.code.startsWith('crypto.');
      }
      return Buffer.from(normaliseDer(changed)).equals(changed);
    }),
    { numRuns: 2000 },
  );
});

test('an identity hash needs its salt, and ignores how the number is spaced', () => {
  const random = seededRandom('salts');
  const kept = newDisclosure('phone', '+1 (202) 555-0100', random);
  expect(disclosureHash({ ...kept, value: '+12025550100' })).toBe(disclosureHash(kept));
  expect(disclosureHash({ ...kept, value: '+12025550101' })).not.toBe(disclosureHash(kept));
  expect(disclosureHash(newDisclosure('phone', kept.value, random))).not.toBe(disclosureHash(kept));
});

test('a time is shown in its signer’s zone', () => {
  expect(zonedTime('2026-01-01T00:30:00Z', '-03:30')).toBe('2025-12-31 21:00:00 UTC-03:30');
  expect(zonedTime('2026-01-01T00:30:00Z')).toBe('2026-01-01 00:30:00 UTC');
});

test('hidden characters are shown, and those that spell a word are left', () => {
  expect(reveal('Pay \u202e009\u202c\x1b[2K\u200b')).toBe('Pay [U+202E]009[U+202C][U+001B][2K[U+200B]');
  expect(reveal('می\u200cخواهم')).toBe('می\u200cخواهم');
  expect(reveal('1\u200c000')).toBe('1[U+200C]000');
});
