import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { credentialFor } from '../../core/attestation/credential.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { keyringWith, stoppedAfterTest, withPin } from './desk.ts';

/** A TPM of this test's own, with files in the folder where its tools run. */
export async function machine(options = {}) {
  const tpm = stoppedAfterTest(await startSwtpm(options));
  return {
    tpm,
    keyring: keyringWith({ tcti: tpm.tcti }),
    put: (name, bytes) => (writeFileSync(join(tpm.folder, name), bytes), name),
    get: (name) => readFileSync(join(tpm.folder, name)),
  };
}

export async function tpmDesk(options = {}) {
  const parts = await machine();
  return { ...parts, stored: await parts.keyring.create('tpm', options, withPin()) };
}

export async function expectToAnswerChallenge(key) {
  const secret = randomBytes(32);
  const credential = await credentialFor(await key.token(randomBytes(32)), secret, randomBytes);
  expect(Buffer.from(await key.activate(credential))).toEqual(secret);
}

export async function expectNothingLoaded(tpm) {
  for (const kind of ['transient', 'loaded-session', 'saved-session']) {
    expect(await tpm.tool('getcap', `handles-${kind}`)).toBe('');
  }
}
