import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withAnnexItem } from '../../core/attestation/annex.ts';
import { EMPTY_TRUST, withWitness } from '../../core/attestation/trust-store.ts';
import { playVerdictFor, publisherKeys } from '../../core/attestation/witness/play-verdict.ts';
import { signStatement } from '../../core/attestation/witness/statement.ts';
import { readRecord, writeRecord } from '../../core/protocol/record-json.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { webauthnKey } from '../support/keys.ts';
import { newKeys, trustWith } from '../support/pki.ts';
import { base64, codes, directKey, jwe, jws, outcome, signedWith } from './devices.ts';

const packageName = 'com.example.sign';
const [secret, google] = [randomBytes(32), newKeys()];
const keyTexts = [base64(secret), base64(google.publicKey.export({ type: 'spki', format: 'der' }))];
const keys = publisherKeys(...keyTexts);

function signedOnAndroid({
  nonce,
  app = 'PLAY_RECOGNIZED',
  device = ['MEETS_DEVICE_INTEGRITY'],
  asker = packageName,
  signer = google,
  key = secret,
} = {}) {
  return signedWith(
    directKey(newKeys(), async (cdh) => {
      const verdict = {
        requestDetails: {
          requestPackageName: asker,
          nonce: `${Buffer.from(nonce ?? cdh).toString('base64url')}=`,
        },
        appIntegrity: { appRecognitionVerdict: app, packageName },
        deviceIntegrity: { deviceRecognitionVerdict: device },
      };
      return { kind: 'play-integrity', packageName, token: jwe(jws({}, verdict, signer), key) };
    }),
  );
}

test.each([
  ['directly', directKey(newKeys())],
  ['with a security key', webauthnKey(directKey(newKeys()))],
])('a token is deferred until a trusted witness, who signs %s, has opened it', async (_, key) => {
  const record = await signedOnAndroid();
  const statement = await signStatement(await playVerdictFor(record, 1, keys), {
    name: 'Publisher',
    key,
    now: new Date(),
  });
  const witness = { name: 'Our publisher', key: key.key, purposes: ['play-integrity'] };
  const trust = withWitness(EMPTY_TRUST, witness);
  const judge = async (given, store) => {
    const { signers, annex } = await verifyRecord(given, store);
    return [
      signers[1].assurance,
      ...codes(signers[1].reasons),
      ...annex.map((finding) => finding.outcome),
    ].join(' ');
  };

  expect(await judge(record, trust)).toBe('deferred playPending');
  expect(await judge(withAnnexItem(record, statement), trust)).toBe('witnessed playWitnessed confirmed');
  const forTpms = withWitness(EMPTY_TRUST, { ...witness, purposes: ['tpm'] });
  expect(await judge(withAnnexItem(record, statement), forTpms)).toBe(
    'deferred playPending vouchedFor unconfirmed',
  );
  expect(await judge(withAnnexItem(await signedOnAndroid(), statement), trust)).toBe(
    'deferred playPending failed',
  );
  expect(
    await judge(withAnnexItem(record, { ...statement, witnessedAt: '2020-01-01T00:00:00Z' }), trust),
  ).toBe('deferred playPending failed');
});

test.each([
  [{ nonce: randomBytes(32) }, 'otherContract'],
  [{ app: 'UNRECOGNIZED_VERSION' }, 'playAppUnrecognised'],
  [{ device: ['MEETS_BASIC_INTEGRITY', 'MEETS_VIRTUAL_INTEGRITY'] }, 'playDeviceUnrecognised'],
  [{ asker: 'com.example.other' }, 'playOtherApp'],
  [{ signer: newKeys() }, 'playNotGoogle'],
  [{ key: randomBytes(32) }, 'playCannotOpen'],
])('no statement is made for a bad verdict (%#)', async (options, code) => {
  await expect(playVerdictFor(await signedOnAndroid(options), 1, keys)).rejects.toMatchObject({
    code: `attestation.${code}`,
  });
});

test('the command writes the statement into the record', async () => {
  const cwd = scratchFolder();
  const run = (line) => chirograph(line.split(' '), { cwd, env: { CHIROGRAPH_HOME: join(cwd, 'home') } });
  const files = {
    decryption: `${keyTexts[0]}\r\n`,
    verification: keyTexts[1],
    'record.json': writeRecord(await signedOnAndroid()),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

  await run('witness key --practice --name Publisher --for play-integrity --out witness.json');
  const complete = 'witness play-integrity record.json --practice --name Publisher';
  const swapped = await run(`${complete} --decryption-key verification --verification-key decryption`);
  expect(swapped).toMatchObject({ code: 2, stderr: expect.stringContaining('Play Console') });
  expect(await run(`${complete} --decryption-key decryption --verification-key verification`)).toMatchObject({
    code: 0,
    stderr: '',
  });

  const trust = await trustWith({ witness: readFileSync(join(cwd, 'witness.json')) });
  const { signers } = await verifyRecord(readRecord(readFileSync(join(cwd, 'record.json'))), trust);
  expect(outcome(signers[1])).toBe('witnessed: playWitnessed');
});
