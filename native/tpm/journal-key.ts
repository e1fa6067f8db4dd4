// What the journal uses with no PIN: the attestation key (AK) signs its checkpoints, and a counter that cannot go
// back shows a journal that did.
import { ChirographError } from '../../core/text/error.ts';
import type { SigningKey } from '../../core/protocol/signing-key.ts';
import type { KeySettings } from '../../core/desk/key-settings.ts';
import type { StoredKey } from '../stored-key.ts';
import { withTpm, type Tpm } from './connection.ts';
import { tpmDataOf, type TpmData } from './key-data.ts';
import { say } from './messages.ts';
import { findIndex, type IndexShape } from './nv.ts';
import { enter, loadChild, loadParent, publicKeyIn, signDigest } from './objects.ts';
import { ALG, EMPTY, ESYS, NV } from './wire.ts';

const CHUNK = 1024;

export const COUNTER_INDEX: IndexShape = {
  attributes: NV.counter | NV.authRead | NV.authWrite | NV.noDa,
  policy: EMPTY,
  size: 8,
};

export interface JournalKey extends SigningKey {
  /** A new counter starts above every counter that the TPM has removed. */
  readCounter(): Promise<number>;
  /** Returns the new value. */
  advanceCounter(): Promise<number>;
}

export function journalKeyOf(stored: StoredKey, settings: KeySettings): JournalKey {
  const data = tpmDataOf(stored);
  return {
    key: publicKeyIn(data.attestationKey),
    keyStore: 'tpm',
    backing: 'HW',
    rpId: '',
    token: async () => null,
    sign: async (message) => ({
      value: await withTpm(settings, (tpm) => signRestricted(tpm, data, message)),
    }),
    readCounter: () => withTpm(settings, (tpm) => count(tpm, data, false)),
    advanceCounter: () => withTpm(settings, (tpm) => count(tpm, data, true)),
  };
}

/** An AK signs only what the TPM has hashed itself, and seen not to pose as an attestation. */
async function signRestricted(tpm: Tpm, data: TpmData, message: Uint8Array): Promise<Uint8Array> {
  const handle = await loadChild(tpm, await loadParent(tpm, data.parent), data.attestationKey);
  const sequence = { handle: (await tpm.run('HashSequenceStart', [], [EMPTY, ALG.sha256]))[0] };
  let rest = message;
  for (; rest.length > CHUNK; rest = rest.subarray(CHUNK)) {
    await tpm.run('SequenceUpdate', [sequence], [rest.subarray(0, CHUNK)]);
  }
  const [digest, ticket] = await tpm.run('SequenceComplete', [sequence], [rest, ESYS.owner]);
  return signDigest(tpm, { handle }, digest, ticket);
}

async function count(tpm: Tpm, { parent, counter }: TpmData, advance: boolean): Promise<number> {
  await enter(tpm, parent);
  const handle = await findIndex(tpm, counter.index, COUNTER_INDEX);
  if (handle === null) throw new ChirographError(say('counterGone'));
  const handles = [{ handle, secret: counter.auth }, handle];
  if (advance) await tpm.run('NV_Increment', handles, []);
  const [value] = await tpm.run('NV_Read', handles, [COUNTER_INDEX.size, 0]);
  return Number(value.readBigUInt64BE());
}
