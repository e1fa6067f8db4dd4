import { once } from 'node:events';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { encode } from 'cborg';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { assessToken, TOKEN_KINDS } from '../../core/attestation/assess.ts';
import { checkAnnex } from '../../core/attestation/annex.ts';
import { explain } from '../../core/text/error.ts';
import { runCeremony } from '../support/ceremony.ts';
import {
  authority,
  der,
  explicit,
  extension,
  oid,
  revocationList,
  sequence,
  storeWith,
  trustWith,
} from '../support/pki.ts';
import {
  androidKey,
  androidLeaf,
  appAttestToken,
  base64,
  batchCertificate,
  outcome,
  pivKey,
  pivSlot,
  securityKey,
  visitorWith,
} from './devices.ts';
import { samples } from './samples.ts';

const root = authority('Maker');
const trust = await trustWith({ root: root.pem });
const tokens = [
  await securityKey([batchCertificate(root)]).token(),
  await androidKey([androidLeaf(root)]).token(),
  await pivKey([pivSlot(root)]).token(),
  appAttestToken(root, Buffer.of(1)),
  ...samples.map(({ token }) => token),
];

/** A reason of ours, and not an exception that happened to be caught. */
const expectClear = (message) => expect(message.code, message.text).not.toBe(explain(new Error()).code);

const damage = fc.oneof(
  fc.nat().map((at) => (bytes) => bytes.subarray(0, at % bytes.length)),
  fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })).map(
    ([at, mask]) =>
      (bytes) =>
        bytes.map((byte, index) => (index === at % bytes.length ? byte ^ mask : byte)),
  ),
  fc.tuple(fc.nat(), fc.uint8Array({ minLength: 1 })).map(
    ([at, more]) =>
      (bytes) =>
        Buffer.concat([bytes.subarray(0, at % bytes.length), more, bytes.subarray(at % bytes.length)]),
  ),
);

function damaged(token, choice, change) {
  const members = Object.keys(token).filter((name) => [token[name]].flat().join('').length > 80);
  const member = members[choice % members.length];
  const alter = (text) => base64(change(Buffer.from(text, 'base64')));
  const value = token[member];
  return {
    ...token,
    [member]: Array.isArray(value)
      ? value.map((text, index) => (index === (choice >> 4) % value.length ? alter(text) : text))
      : alter(value),
  };
}

test('a truncated or mutated token gets a clear answer, and never a higher level', async () => {
  const levels = await Promise.all(tokens.map(async (token) => (await assessToken(token, trust)).assurance));
  const property = fc.asyncProperty(
    fc.nat(tokens.length - 1),
    fc.nat(),
    damage,
    async (index, choice, change) => {
      const { assurance, reasons } = await assessToken(damaged(tokens[index], choice, change), trust);
      expectClear(reasons[0]);
      expect(['none', levels[index]]).toContain(assurance);
    },
  );
  await fc.assert(property, { numRuns: 1500 });
});

test('every byte of a security key’s evidence counts, but for the certificate’s outer wrapping', async () => {
  const bytes = Buffer.from(tokens[0].attestationObject, 'base64');
  let survivors = 0;
  for (let at = 0; at < bytes.length; at++) {
    const attestationObject = base64(bytes.map((byte, index) => (index === at ? byte ^ 1 : byte)));
    if ((await assessToken({ ...tokens[0], attestationObject }, trust)).assurance !== 'none') survivors++;
  }
  // The count of unused bits in the certificate's signature.
  expect(survivors).toBeLessThanOrEqual(1);
});

test('any members at all get a clear refusal, as a token or in the annex', async () => {
  const { record } = (await runCeremony()).sealed;
  const value = fc.oneof(fc.string(), fc.base64String({ maxLength: 200 }), fc.array(fc.base64String()));
  const kinds = [
    ...TOKEN_KINDS,
    ['rfc3161', { members: ['token'] }],
    ['tpm-enrolment', { members: ['key'] }],
    ['constructor', { members: [] }],
  ];
  const item = fc
    .constantFrom(...kinds)
    .chain(([kind, { members }]) =>
      fc.record(
        { kind: fc.constant(kind), ...Object.fromEntries(members.map((name) => [name, value])) },
        { requiredKeys: ['kind'] },
      ),
    );
  const property = fc.asyncProperty(item, async (given) => {
    const { assurance, reasons } = await assessToken(given, trust);
    expect(assurance).toBe('none');
    expectClear(reasons[0]);
    expect((await checkAnnex({ ...record, annex: [given] }, trust))[0].outcome).not.toBe('confirmed');
  });
  await fc.assert(property, { numRuns: 500 });
});

test('deep nesting and huge lengths are refused', async () => {
  const withObject = async (bytes) =>
    outcome(await assessToken({ ...tokens[0], attestationObject: base64(bytes) }, trust));
  for (const opening of [0x81, 0x9f, 0xa1])
    expect(await withObject(Buffer.alloc(40_000, opening))).toBe('none: tooComplex');
  expect(await withObject(Buffer.alloc(40_000, 0xc1))).toBe('none: damaged');
  expect(await withObject(Buffer.from('a1015b000000ffffffffff', 'hex'))).toBe('none: damaged');
  expect(await withObject(encode({ authData: Buffer.alloc(40_000, 0xc1) }))).toBe('none: damaged');

  let nested = Buffer.of();
  for (let depth = 0; depth < 5000; depth++) nested = sequence(nested);
  for (const bytes of [nested, Buffer.from('3084ffffffff', 'hex'), Buffer.from('3080'.repeat(5000), 'hex')]) {
    expect(outcome(await assessToken({ ...tokens[1], chain: [base64(bytes)] }, trust))).toBe('none: damaged');
  }
});

test('a damaged trust file is used or refused with a reason', async () => {
  const files = [root.der, Buffer.from(root.pem), revocationList(root, [root])];
  const property = fc.asyncProperty(fc.constantFrom(...files), damage, async (bytes, change) => {
    const { trust: store, report } = await storeWith(
      { file: change(bytes) },
      { roots: [], intermediates: [] },
    );
    expectClear(report[0].refused ?? report[0].added[0]);
    expectClear((await assessToken(tokens[0], store)).reasons[0]);
  });
  await fc.assert(property, { numRuns: 500 });
});

test('verifying opens no connection, though the certificates say where their issuer and revocation list are', async () => {
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const uri = der(0x86, Buffer.from(address));
  const extensions = [
    extension('2.5.29.31', sequence(sequence(explicit(0, explicit(0, uri))))),
    extension('1.3.6.1.5.5.7.1.1', sequence(sequence(oid('1.3.6.1.5.5.7.48.2'), uri))),
  ];
  const connect = vi.spyOn(Socket.prototype, 'connect');
  try {
    const middle = authority('Factory', root, { extensions });
    const batch = batchCertificate(middle, { extensions });
    expect(outcome(await visitorWith(securityKey([batch, middle]), trust))).toBe('hardware: securityKey');
    expect(outcome(await visitorWith(securityKey([batch]), trust))).toBe('none: noRoot');
    for (const token of tokens) await assessToken(token, trust);
    expect(connect).not.toHaveBeenCalled();
    // The watch does see a request.
    await fetch(address);
    expect(connect).toHaveBeenCalled();
  } finally {
    connect.mockRestore();
    server.close().closeAllConnections();
  }
});
