import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyRegistrationResponse } from '@simplewebauthn/server';
import { describe, expect, test } from 'vitest';
import { assessKey, assessToken } from '../../core/attestation/assess.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { publicKeyFromCose } from '../../core/attestation/webauthn/cose.ts';
import { readRegistration } from '../../core/attestation/webauthn/registration.ts';
import { certificatesIn } from '../../core/attestation/x509/certificate.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { trustWith } from '../support/pki.ts';
import { codes, outcome } from './devices.ts';
import { haveSamples, sample, samples, SAMPLES } from './samples.ts';

const trust = await trustWith();
const bytes = (text) => Buffer.from(text, 'base64');
const registrationOf = ({ attestationObject, clientDataJSON, rpId }) =>
  readRegistration({
    attestationObject: bytes(attestationObject),
    clientDataJSON: bytes(clientDataJSON),
    rpId,
  });

/** A sound token that shows no hardware must be refused for that, and not as a broken one. */
const HONEST_REFUSALS = [
  'noRoot',
  'androidSoftware',
  'appAttestDevelopment',
  'assertionAlone',
  'synced',
  'webauthnSelf',
  'tpmQuoteAlone',
];

function levelOf({ kind, expect: { hardware, environment } }) {
  if (!hardware || environment === 'development') return 'none';
  return kind === 'tpm-ek-certificate' ? 'deferred' : 'hardware';
}

describe.skipIf(!haveSamples)('tokens from real devices', () => {
  test.each(samples)('$name', async ({ json, token, at }) => {
    const assessment = await assessToken(token, trust, at);
    expect(assessment.assurance, assessment.reasons[0].text).toBe(levelOf(json));
    expect((await assessToken(token, trust)).assurance).toBe(levelOf(json));
    expect((await assessToken(token, EMPTY_TRUST, at)).assurance).toBe('none');
    if (assessment.assurance === 'none') expect(HONEST_REFUSALS).toContain(codes(assessment.reasons)[0]);
    else expect(assessment.facts.addedRoot).toBe(false);
    if (json.expect.flags)
      expect(assessment.facts).toMatchObject({
        userVerified: json.expect.flags.UV,
        claimedOrigin: json.origin,
      });
    if (json.expect.hardware && json.expect.verifiedBootState) {
      expect(assessment.facts.bootState).toBe(json.expect.deviceLocked ? 'verified' : 'unlocked');
      expect(codes(assessment.warnings).includes('bootUnlocked')).toBe(!json.expect.deviceLocked);
    }
  });

  test.each(samples.filter(({ json }) => json.kind === 'webauthn-registration'))(
    '$name binds its own key, and only as a passkey',
    async ({ json }) => {
      const { key, token, aaguid, format } = registrationOf(json);
      expect({ aaguid, format }).toEqual({ aaguid: json.expect.aaguid, format: json.expect.fmt });
      const assertions = [{ userVerified: true, backupEligible: false, claimedOrigin: json.origin }];
      const claim = {
        key,
        token,
        cdh: new Uint8Array(32),
        signedAt: new Date('2030-01-01'),
        assertions,
        challengers: [],
        annex: [],
      };
      expect((await assessKey(claim, trust)).assurance).toBe(levelOf(json));
      expect(outcome(await assessKey({ ...claim, assertions: [] }, trust))).toBe('none: needsAssertions');
      const other = publicKeyFromCose(bytes(sample('assertion/rs256').json.publicKeyCose));
      expect(outcome(await assessKey({ ...claim, key: other }, trust))).toBe('none: otherKey');
    },
  );

  test('SimpleWebAuthn reads the same credential', async () => {
    const { json } = sample('packed-self');
    const url = (text) => bytes(text).toString('base64url');
    const response = {
      attestationObject: url(json.attestationObject),
      clientDataJSON: url(json.clientDataJSON),
    };
    const { registrationInfo } = await verifyRegistrationResponse({
      response: { id: 'AA', rawId: 'AA', type: 'public-key', clientExtensionResults: {}, response },
      expectedChallenge: json.challenge,
      expectedOrigin: json.origin,
    });
    const { key, credentialId } = registrationOf(json);
    expect(key).toEqual(publicKeyFromCose(registrationInfo.credential.publicKey));
    expect(url(credentialId)).toBe(registrationInfo.credential.id);
  });

  test('an input that the token does not bind is refused', async () => {
    const inputs = ['challenge', 'origin', 'rpId', 'appId', 'keyId', 'clientData', 'nonce'];
    for (const { name, token, at } of samples) {
      for (const member of inputs.filter((input) => input in token)) {
        const [reason] = codes((await assessToken({ ...token, [member]: 'b3RoZXI=' }, trust, at)).reasons);
        expect(
          ['otherChallenge', 'webauthnOrigin', 'webauthnRpId', 'appAttestApp', 'otherKey', 'badSignature'],
          `${name} ${member}`,
        ).toContain(reason);
      }
    }
  });

  test('a given time counts for the chain, and not for Google’s expired root', async () => {
    const later = new Date('2026-12-01');
    expect(outcome(await assessToken(sample('pixel9pro').token, trust, later))).toBe('none: notValidAt');
    expect(outcome(await assessToken(sample('apple-anonymous').token, trust, later))).toBe(
      'none: notValidAt',
    );
    expect(outcome(await assessToken(sample('pixel3').token, trust, later))).toBe(
      'hardware: androidStrongBox',
    );
  });

  test('an Android chain may leave out its root or repeat it, but not lose a link', async () => {
    const { token, at } = sample('pixel9pro');
    const withChain = async (chain) => (await assessToken({ ...token, chain }, trust, at)).assurance;
    expect(await withChain(token.chain.slice(0, -1))).toBe('hardware');
    expect(await withChain([...token.chain, token.chain.at(-1)])).toBe('hardware');
    expect(await withChain(token.chain.toSpliced(1, 1))).toBe('none');
    expect(await withChain([sample('pixel8a-tee').token.chain[0], ...token.chain.slice(1)])).toBe('none');
  });

  test('Android’s status list revokes, by hex or decimal', async () => {
    const { token, at } = sample('tee-ber');
    const { serial } = certificatesIn(bytes(token.chain[1]))[0];
    for (const spelling of [serial, BigInt(`0x${serial}`).toString()]) {
      const status = JSON.stringify({ entries: { [spelling]: { status: 'REVOKED' } } });
      expect(outcome(await assessToken(token, await trustWith({ status }), at))).toBe('none: revoked');
    }
  });

  test('an added root serves a phone whose leaf misnames its issuer, but never a software key', async () => {
    const withOwnRoot = async ({ token, at }) =>
      outcome(await assessToken(token, await trustWith({ root: bytes(token.chain.at(-1)) }), at));
    expect(await withOwnRoot(sample('strongbox-unknown-root'))).toBe('hardware: androidStrongBox');
    expect(await withOwnRoot(sample('software-root'))).toBe('none: androidSoftware');
  });

  test('the command prints JSON, and words', async () => {
    const { path, json } = sample('pixel8a-tee');
    const machine = await chirograph([
      'token',
      path,
      '--at',
      json.verifyAt,
      '--json',
      '--trust',
      join(SAMPLES, 'roots'),
    ]);
    expect(machine).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.parse(machine.stdout)).toMatchObject({
      assurance: 'hardware',
      bootState: 'unlocked',
      addedRoot: false,
    });

    const saved = join(scratchFolder(), 'token.json');
    writeFileSync(saved, `\ufeff${readFileSync(path, 'utf8')}`, 'utf16le');
    expect((await chirograph(['token', saved, '--at', '2030-01-01'])).stdout).toMatch(
      /\(none\)[^]*was not valid on 2030-01-01/,
    );
  });
});

test('the command refuses what is not a token, a time or a folder', async () => {
  const file = join(scratchFolder(), 'token.json');
  writeFileSync(file, '{"kind": "tpm');
  expect(await chirograph(['token', file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is not a token'),
  });
  writeFileSync(file, '{"kind": "abacus"}');
  expect(JSON.parse((await chirograph(['token', file, '--json'])).stdout)).toMatchObject({
    assurance: 'none',
    codes: ['attestation.unknownKind'],
  });
  expect(await chirograph(['token', file, '--at', '2026-02-30'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is not a time'),
  });
  expect(await chirograph(['token', file, '--trust', file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no folder'),
  });
});
