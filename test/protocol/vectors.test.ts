import { createHash, createPublicKey, verify } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { readRecord } from '../../core/protocol/record-json.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { explain } from '../../core/text/error.ts';
import { intermediatesOf } from './vectors/intermediates.ts';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const valid = JSON.parse(read('../vectors/valid.json')).vectors;
const invalid = JSON.parse(read('../vectors/invalid.json')).vectors;

function nodeKey({ alg, value }) {
  const [a, b] = value.split(':').map((part) => Buffer.from(part, 'base64').toString('base64url'));
  const jwk = {
    ES256: { kty: 'EC', crv: 'P-256', x: a, y: b },
    RS256: { kty: 'RSA', n: a, e: b },
    Ed25519: { kty: 'OKP', crv: 'Ed25519', x: a },
  };
  return createPublicKey({ key: jwk[alg], format: 'jwk' });
}

function opensslAccepts(key, { value, envelope }, message) {
  const bytes = (text) => Buffer.from(text, 'base64');
  const hash = (data) => createHash('sha256').update(data).digest();
  const data = envelope
    ? Buffer.concat([bytes(envelope.authenticatorData), hash(bytes(envelope.clientDataJSON))])
    : Buffer.from(message);
  return verify(key.alg === 'Ed25519' ? null : 'sha256', data, nodeKey(key), bytes(value));
}

test.each(valid)('valid: $name', async ({ record, status, intermediates }) => {
  expect(await verifyRecord(record, EMPTY_TRUST)).toMatchObject({ status, problems: [] });
  expect(intermediatesOf(record)).toEqual(intermediates);
  for (const [index, { key, signature }] of record.signers.entries()) {
    expect(opensslAccepts(key, signature, intermediates.signers[index].message)).toBe(true);
  }
  const fields = intermediates.finalHashPreimage.split('\x1e').length - 1;
  expect(fields).toBe(record.signers.length > 1 ? 39 : 31);
});

test.each(invalid)('invalid: $name', async ({ text, rule, cause }) => {
  const problem = await Promise.resolve(text)
    .then(readRecord)
    .then((record) => verifyRecord(record, EMPTY_TRUST))
    .then((verdict) => (verdict.status === 'invalid' ? verdict.problems[0] : verdict), explain);
  expect([problem.code, problem.params?.cause?.code]).toEqual([rule, cause]);
});

test('the specification and the vectors name the same must-reject rules', () => {
  const specified = [...read('../../docs/protocol.md').matchAll(/^\| `((?:record|encoding|crypto)\.\w+)`/gm)];
  const vectored = invalid.flatMap(({ rule, cause }) => (cause ? [rule, cause] : [rule]));
  // These two are about a file's bytes, which a vector's text cannot hold. record-json.test.ts covers them.
  const aboutBytes = ['record.recordTooLarge', 'encoding.notUnicode'];
  expect(new Set(specified.map((match) => match[1]))).toEqual(new Set([...vectored, ...aboutBytes]));
});
