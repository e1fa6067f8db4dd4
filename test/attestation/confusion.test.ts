// Genuine evidence of one kind, put to another use.
import { expect, test } from 'vitest';
import { assessToken } from '../../core/attestation/assess.ts';
import { parseAttest, sized } from '../../core/attestation/tpm/structures.ts';
import {
  authority,
  extension,
  issue,
  octets,
  revocationList,
  sequence,
  shipping,
  trustWith,
} from '../support/pki.ts';
import {
  AAGUID,
  androidKey,
  androidLeaf,
  base64,
  batchCertificate,
  codes,
  outcome,
  pivSlot,
  securityKey,
  visitorWith,
} from './devices.ts';

const root = authority('Maker');
const factory = authority('Factory', root);
const added = await trustWith({ root: root.pem });
const google = await trustWith({}, shipping(root, 'android'));
const provisioned = extension('1.3.6.1.4.1.11129.2.1.30', Buffer.of(0xa0));

test('a key that decrypts for its owner cannot pass for an endorsement key', async () => {
  const judge = async (leaf) =>
    outcome(await assessToken({ kind: 'tpm-ek-certificate', certificate: base64(leaf.der) }, added));
  expect(await judge(issue(root, 'Chip'))).toBe('deferred: tpmEkAlone');
  expect(await judge(pivSlot(root))).toBe('none: notAttestationCertificate');
  expect(await judge(androidLeaf(root, { origin: 2 }))).toBe('none: notAttestationCertificate');
});

test('a TPM’s statement has no room for the blocks of a SHA-1 collision', () => {
  const certify = (lengths) => {
    const [signer, extraData, name, qualifiedName] = lengths.map((length) => sized(Buffer.alloc(length)));
    const head = Buffer.from('ff5443478017', 'hex');
    return Buffer.concat([head, signer, extraData, Buffer.alloc(25), name, qualifiedName]);
  };
  const longest = [66, 66, 66, 66];
  expect(parseAttest(certify(longest)).type).toBe('certify');
  for (const field of longest.keys()) {
    expect(() => parseAttest(certify(longest.with(field, 67)))).toThrow(/damaged/);
  }
});

test('only a factory’s certificate may issue Android keys without being an authority', async () => {
  const judge = async (chain) => outcome(await visitorWith(androidKey(chain), google));
  const machine = issue(factory, 'Virtual machine', {
    extensions: [extension('1.3.6.1.4.1.11129.2.1.29.1', sequence())],
  });
  expect(await judge([androidLeaf(machine), machine, factory])).toBe('none: notAuthority');
  const device = authority('Device', root, { extensions: [provisioned] });
  const other = issue(device, 'Another use');
  expect(await judge([androidLeaf(other), other, device])).toBe('none: notAuthority');
});

test('a certificate beside the path does not hide that an Android chain has expired', async () => {
  const old = authority('Old', root, { until: '2024-01-01' });
  const chain = [androidLeaf(old, { createdAt: '2023-01-01' }), old];
  const bystander = authority('Bystander', null, { extensions: [provisioned] });
  expect(codes((await visitorWith(androidKey([...chain, bystander]), google)).warnings)).toEqual([
    'expiredSince',
  ]);
});

test('U2F signs no flags, so it cannot say that the user was verified', async () => {
  const judge = async (fmt) =>
    assessToken(await securityKey([batchCertificate(root)], { fmt }).token(), added);
  expect(await judge('packed')).toMatchObject({ assurance: 'hardware', facts: { userVerified: true } });
  const u2f = await judge('fido-u2f');
  expect(u2f).toMatchObject({ assurance: 'hardware', facts: { userVerified: false } });
  expect(codes(u2f.reasons)).not.toContain('userVerified');
});

test.each(['packed', 'fido-u2f'])('a withdrawn model is known by its certificate in %s', async (fmt) => {
  const model = { name: 'Test key', ids: [AAGUID], roots: [], hardware: true, withdrawn: 'REVOKED' };
  const metadata = [{ file: 'blob.jwt', date: null, nextUpdate: null, models: [model] }];
  const batch = batchCertificate(root, {
    extensions: [extension('1.3.6.1.4.1.45724.1.1.4', octets(Buffer.from(AAGUID, 'hex')))],
  });
  expect(outcome(await visitorWith(securityKey([batch], { fmt }), { ...added, metadata }))).toBe(
    'none: modelCompromised',
  );
});

test('a list from one issuer does not stand for the whole chain', async () => {
  const key = securityKey([batchCertificate(factory), factory]);
  const files = { root: root.pem, 'root.crl': revocationList(root, []) };
  const partly = await visitorWith(key, await trustWith(files));
  expect(codes(partly.reasons).slice(2)).toEqual(['revocationPartial', 'revocationData']);
  expect(partly.reasons[2].text).toContain('Batch');
  const wholly = await visitorWith(
    key,
    await trustWith({ ...files, 'own.crl': revocationList(factory, []) }),
  );
  expect(codes(wholly.reasons).slice(2)).toEqual(['revocationData', 'revocationData']);
});
