// Keys that sign directly: Android's keystore, an iPhone app and a YubiKey's PIV slot, each as a signer.
import { describe, expect, test } from 'vitest';
import { clientDataOf } from '../../core/protocol/anchors.ts';
import { webauthnKey } from '../support/keys.ts';
import { authority, extension, issue, newKeys, shipping, trustWith } from '../support/pki.ts';
import {
  androidKey,
  androidLeaf,
  APP_ID,
  appAttestToken,
  codes,
  directKey,
  outcome,
  pivKey,
  pivSlot,
  securityKey,
  signedWith,
  visitorWith,
} from './devices.ts';

const root = authority('Maker');
const factory = authority('Factory', root);
const added = await trustWith({ root: root.pem });

describe('Android', async () => {
  const google = await trustWith({}, shipping(root, 'android'));
  const judge = async (chain, trust = google) => outcome(await visitorWith(androidKey(chain), trust));

  test.each([
    [{}, 'hardware: androidTee'],
    [{ level: 2 }, 'hardware: androidStrongBox'],
    [{ level: 0 }, 'none: androidSoftware'],
    [{ origin: 2 }, 'none: importedKey'],
    [{ origin: 4 }, 'none: importedKey'],
    [{ purpose: 1 }, 'none: androidNotSigning'],
  ])('%o is %s', async (options, expected) => {
    expect(await judge([androidLeaf(factory, options), factory])).toBe(expected);
  });

  test.each([
    [{}, 'verified', []],
    [{ boot: 1 }, 'custom', ['bootCustom']],
    [{ locked: false, boot: 2 }, 'unlocked', ['bootUnlocked']],
  ])('%o boots as %s', async (options, bootState, warnings) => {
    const visitor = await visitorWith(androidKey([androidLeaf(root, options)]), google);
    expect(visitor).toMatchObject({ assurance: 'hardware', facts: { bootState, userVerified: true } });
    expect(codes(visitor.warnings)).toEqual(warnings);
  });

  test('an attested key cannot attest another', async () => {
    const genuine = androidLeaf(factory);
    expect(await judge([androidLeaf(genuine), genuine, factory])).toBe('none: androidExtended');
    const between = issue(genuine, 'Between');
    expect(await judge([androidLeaf(between), between, genuine, factory])).toBe('none: androidExtended');
  });

  test('a batch certificate that is not marked as an authority passes only under a shipped root', async () => {
    const batch = issue(factory, 'Batch');
    expect(await judge([androidLeaf(batch), batch, factory])).toBe('hardware: androidTee');
    expect(await judge([androidLeaf(batch), batch, factory], added)).toBe('none: notAuthority');
  });

  test('a remotely provisioned chain must have been valid when the key was made', async () => {
    const extensions = [extension('1.3.6.1.4.1.11129.2.1.30', Buffer.of(0xa0))];
    const device = authority('Device', root, { from: '2026-01-01', until: '2026-01-10', extensions });
    expect(await visitorWith(androidKey([androidLeaf(device), device]), google)).toMatchObject({
      assurance: 'hardware',
      warnings: [],
    });
    expect(await judge([androidLeaf(device, { createdAt: '2026-02-01' }), device])).toBe('none: notValidAt');
  });

  test('the token binds one key, and one way of signing', async () => {
    const genuine = androidKey([androidLeaf(root)]);
    expect(outcome(await visitorWith(directKey(newKeys(), genuine.token), google))).toBe('none: otherKey');
    expect(outcome(await visitorWith(webauthnKey(genuine), google))).toBe('none: needsDirect');
    const borrowed = securityKey([androidLeaf(root)], { fmt: 'android-key' });
    expect(outcome(await visitorWith(borrowed, google))).toBe('none: otherKey');
  });
});

describe('App Attest', async () => {
  const listed = await trustWith({ 'apps.txt': APP_ID }, shipping(root, 'app-attest'));
  const plain = directKey(newKeys());
  const { contract } = await signedWith(plain);
  const app = ({ id = contract.id, index = 1, key = plain.key, ...options } = {}) => ({
    ...plain,
    token: async () => appAttestToken(root, clientDataOf(id, index, key), options),
  });

  test('the verdict says that Apple did not check the signing key', async () => {
    expect(codes((await visitorWith(app(), listed)).warnings)).toEqual(['appsWord']);
  });

  test('a listed app vouches for the key, and no other does', async () => {
    expect(outcome(await visitorWith(app(), listed))).toBe('hardware: appAttestVouches');
    expect(outcome(await visitorWith(app(), added))).toBe('none: appAttestUnlisted');
    expect(outcome(await visitorWith(app({ environment: 'appattestdevelop' }), listed))).toBe(
      'none: appAttestDevelopment',
    );
  });

  test.each([
    [{ id: '00000000-0000-4000-8000-000000000000' }],
    [{ index: 0 }],
    [{ key: directKey(newKeys()).key }],
  ])('a cdh for %o is refused', async (other) => {
    expect(outcome(await visitorWith(app(other), listed))).toBe('none: otherContract');
  });
});

describe('YubiKey PIV', async () => {
  const yubico = await trustWith({}, shipping(root, 'piv'));
  const f9 = issue(root, 'Yubico PIV Attestation');

  test('a slot’s attestation gives hardware', async () => {
    expect(outcome(await visitorWith(pivKey([pivSlot(f9), f9]), yubico))).toBe('hardware: piv');
    expect(codes((await visitorWith(pivKey([pivSlot(factory, 1), factory]), added)).warnings)).toEqual([
      'pivNoPin',
    ]);
  });

  test('a slot’s key cannot attest, and an ordinary certificate is no attestation', async () => {
    const slot = pivSlot(factory);
    expect(outcome(await visitorWith(pivKey([pivSlot(slot), slot, factory]), yubico))).toBe(
      'none: notAuthority',
    );
    expect(outcome(await visitorWith(pivKey([issue(f9, 'Person'), f9]), yubico))).toBe(
      'none: notAttestationCertificate',
    );
    expect(outcome(await visitorWith(directKey(newKeys(), pivKey([slot, factory]).token), yubico))).toBe(
      'none: otherKey',
    );
  });
});
