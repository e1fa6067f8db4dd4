// Chain rules, seen through a visitor who signs a contract with a security key.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shippedOnly } from '../../core/attestation/trust-store.ts';
import { rootsFile } from '../../core/attestation/trust/files.ts';
import { parseCertificate } from '../../core/attestation/x509/certificate.ts';
import { childrenOf } from '../../core/attestation/x509/der.ts';
import {
  authority,
  der,
  extension,
  issue,
  newKeys,
  octets,
  revocationList,
  sequence,
  shipping,
  trustWith,
  usages,
} from '../support/pki.ts';
import {
  androidLeaf,
  batchCertificate,
  codes,
  directKey,
  outcome,
  pivSlot,
  securityKey,
  visitorWith,
} from './devices.ts';

const root = authority('Maker');
const middle = authority('Factory', root);
const batch = batchCertificate(middle);
const trust = await trustWith({ 'maker.pem': root.pem });
const judge = async (chain, options = {}, store = trust) =>
  outcome(await visitorWith(securityKey(chain, options), store));

test('an added root gives hardware, and the verdict says what that rests on', async () => {
  const key = securityKey([batch, middle]);
  const visitor = await visitorWith(key, structuredClone(trust));
  expect(visitor).toMatchObject({
    assurance: 'hardware',
    userVerified: true,
    facts: { addedRoot: true },
    warnings: [],
  });
  expect(codes(visitor.reasons)).toEqual(['securityKey', 'addedRoot', 'noRevocationData']);
  expect(visitor.reasons[1].text).toContain('maker.pem');
  expect(outcome(await visitorWith(key, shippedOnly(trust)))).toBe('none: noRoot');
});

test('the root may be repeated, and an intermediate may come from the store, where it is no root', async () => {
  expect(await judge([batch, root, middle])).toBe('hardware: securityKey');
  expect(await judge([batch], {}, await trustWith({ root: root.der, middle: middle.der }))).toBe(
    'hardware: securityKey',
  );
  expect(await judge([batch, middle, root], {}, await trustWith({ middle: middle.der }))).toBe(
    'none: noRoot',
  );
});

test.each([['P-384'], ['P-521'], ['Ed25519'], ['RSA'], ['RSA', true]])(
  'an authority may sign with %s (PSS: %s)',
  async (type, pss = false) => {
    const issuer = authority('Factory', root, { keys: newKeys(type) });
    expect(await judge([batchCertificate(issuer, { pss }), issuer])).toBe('hardware: securityKey');
  },
);

test('a self-made root with a maker’s name is refused', async () => {
  const { roots } = JSON.parse(
    readFileSync(new URL('../../assets/roots/roots.json', import.meta.url), 'utf8'),
  );
  const yubico = parseCertificate(
    Buffer.from(roots.find(({ name }) => name.startsWith('Yubico U2F')).certificate, 'base64'),
  );
  const fake = authority('', null, { subject: childrenOf(yubico.body)[5].bytes });
  expect(await judge([batchCertificate(fake), fake])).toBe('none: forgedLink');
});

test('only an authority may issue, within its depth and its key usage', async () => {
  expect(await judge([batchCertificate(batch), batch, middle])).toBe('none: notAuthority');
  const last = authority('Last', root, { depth: 0 });
  const beyond = authority('Beyond', last);
  expect(await judge([batchCertificate(beyond), beyond, last])).toBe('none: notAuthority');
  const signing = authority('Signing', root, {
    extensions: [extension('2.5.29.15', der(0x03, Buffer.of(7, 0x80)))],
  });
  expect(await judge([batchCertificate(signing), signing])).toBe('none: notAuthority');
  const constrained = authority('Constrained', root, {
    extensions: [extension('2.5.29.30', sequence(), true)],
  });
  expect(await judge([batchCertificate(constrained), constrained])).toBe('none: criticalExtension');
});

test.each(['packed', 'fido-u2f'])('in %s, a key that signs anything cannot attest', async (fmt) => {
  const unit = 'Authenticator Attestation';
  const webSite = batchCertificate(root, { extensions: [usages('1.3.6.1.5.5.7.3.1')] });
  for (const leaf of [
    webSite,
    androidLeaf(root, { unit }),
    pivSlot(root),
    authority('Authority', root, { unit }),
  ]) {
    expect(await judge([leaf], { fmt })).toBe('none: notAttestationCertificate');
  }
  expect(await judge([batchCertificate(root)], { fmt })).toBe('hardware: securityKey');
});

test('a packed certificate must be for attestation, and for this model', async () => {
  expect(await judge([issue(root, 'Person')])).toBe('none: notAttestationCertificate');
  const otherModel = extension('1.3.6.1.4.1.45724.1.1.4', octets(Buffer.alloc(16, 7)));
  expect(await judge([batchCertificate(root, { extensions: [otherModel] })])).toBe('none: webauthnModel');
});

test('a root vouches only for its purpose, even when it is added again', async () => {
  expect(await judge([batch, middle], {}, await trustWith({}, shipping(root, 'security-key')))).toBe(
    'hardware: securityKey',
  );
  expect(await judge([batch, middle], {}, await trustWith({ again: root.pem }, shipping(root, 'tpm')))).toBe(
    'none: noRoot',
  );
  expect(
    await judge([batch, middle], {}, await trustWith({ limited: rootsFile(root.der, ['timestamp']) })),
  ).toBe('none: noRoot');
});

test('a chain must have been valid at some time, and its expiry since is a warning', async () => {
  const old = authority('Old', root, { until: '2024-01-01' });
  const visitor = await visitorWith(securityKey([batchCertificate(old), old]), trust);
  expect([visitor.assurance, ...codes(visitor.warnings)]).toEqual(['hardware', 'expiredSince']);
  const late = batchCertificate(old, { from: '2025-01-01' });
  expect(await judge([late, old])).toBe('none: notValidAt');
  const renewed = authority('Old', root, { keys: old.keys });
  expect(await judge([late, old, renewed])).toBe('hardware: securityKey');
});

test('a revoked leaf or authority is refused, and otherwise the list’s age is given', async () => {
  const withList = (list) => trustWith({ root: root.pem, 'list.crl': list });
  expect(await judge([batch, middle], {}, await withList(revocationList(middle, [batch])))).toBe(
    'none: revoked',
  );
  expect(await judge([batch, middle], {}, await withList(revocationList(root, [middle])))).toBe(
    'none: revoked',
  );
  const stale = await visitorWith(
    securityKey([batch, middle]),
    await withList(revocationList(root, [], { date: '2025-01-01', next: '2025-02-01' })),
  );
  expect(stale.reasons.at(-1).text).toBe('Revocation was checked against list.crl, dated 2025-01-01.');
  expect(codes(stale.warnings)).toEqual(['revocationDataStale']);
  const forged = await visitorWith(
    securityKey([batch, middle]),
    await withList(revocationList(authority('Factory'), [batch])),
  );
  expect([forged.assurance, ...codes(forged.warnings)]).toEqual(['hardware', 'revocationListForged']);
});

test('a synced passkey is none, whether its registration or a signature says so', async () => {
  expect(await judge([batch, middle], { flags: 0x4d })).toBe('none: synced');
  expect(await judge([batch, middle], { assertionFlags: 0x0d })).toBe('none: synced');
});

test('a genuine token is worth nothing to another key, or with a member added', async () => {
  const genuine = securityKey([batch, middle]);
  expect(outcome(await visitorWith({ ...securityKey([batch]), token: genuine.token }, trust))).toBe(
    'none: otherKey',
  );
  const token = async () => ({ ...(await genuine.token()), isReal: 'true' });
  expect(outcome(await visitorWith({ ...genuine, token }, trust))).toBe('none: unknownMember');
  const certificate = directKey(newKeys(), async () => ({
    kind: 'tpm-ek-certificate',
    certificate: batch.der.toString('base64'),
  }));
  expect(outcome(await visitorWith(certificate, trust))).toBe('none: notSignersToken');
});

test('a maze of certificates with one name ends quickly', async () => {
  const keys = newKeys();
  const maze = Array.from({ length: 7 }, () => authority('Maze', null, { keys }));
  expect(await judge([batchCertificate(maze[0]), ...maze])).toBe('none: tooComplex');
  expect(await judge([batchCertificate(maze[0]), ...maze, root])).toBe('none: chainTooLong');
});
