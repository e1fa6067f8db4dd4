// Makes a key in the TPM, and destroys it.
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../core/crypto/hash.ts';
import type { Context, CreateOptions, Device, NewKey } from '../key-kind.ts';
import { ask } from '../prompts.ts';
import type { StoredKey } from '../stored-key.ts';
import { withTpm, type Authorised, type Tpm } from './connection.ts';
import { chooseEndorsement, readDownloaded } from './endorsement.ts';
import { COUNTER_INDEX } from './journal-key.ts';
import { tpmData, tpmDataOf } from './key-data.ts';
import { defineIndex, findIndex, removeIndex } from './nv.ts';
import { createChild, createPrimary, enter, persist, publicKeyIn, saltAfresh } from './objects.ts';
import { authorise, sealPassword } from './passwords.ts';
import { checkNotLocked, definePin, PIN_INDEX, SECRET_SIZE } from './pin.ts';
import { ATTESTATION_KEY, PARENT, SIGNING_KEY } from './templates.ts';
import { EMPTY } from './wire.ts';

export async function create({ label }: Device, options: CreateOptions, context: Context): Promise<NewKey> {
  const downloaded = readDownloaded(options.certificates ?? []);
  await withTpm(context.settings, checkNotLocked);
  const owner = await authorise('owner', label, context);
  const endorsement = await authorise('endorsement', label, context);
  const pin = await ask(context.prompts, 'new-pin', label);
  const secret = randomBytes(SECRET_SIZE);
  const data = await withTpm(context.settings, async (tpm) => {
    await saltAfresh(tpm);
    return {
      ...(await chooseEndorsement(tpm, { owner, endorsement }, downloaded, options.endorsement)),
      ...(await createKeys(tpm, owner, secret)),
      ...(await createIndices(tpm, owner, pin, secret)),
      endorsementPassword: sealPassword(endorsement.secret, secret),
      enrolment: null,
    };
  }).finally(() => secret.fill(0));
  return { key: publicKeyIn(data.signingKey), data: tpmData.encode(data) };
}

/** Needs no PIN, since a forgotten one is a reason to retire. The parent stays: other keys share it. */
export async function destroy(stored: StoredKey, context: Context): Promise<void> {
  const { parent, pin, counter } = tpmDataOf(stored);
  const owner = await authorise('owner', stored.label, context);
  await withTpm(context.settings, async (tpm) => {
    await enter(tpm, parent);
    await removeIndex(tpm, owner, await findIndex(tpm, pin.index, PIN_INDEX));
    await removeIndex(tpm, owner, await findIndex(tpm, counter.index, COUNTER_INDEX));
  });
}

async function createKeys(tpm: Tpm, owner: Authorised, secret: Uint8Array) {
  const parent = await createPrimary(tpm, owner, PARENT);
  return {
    signingKey: await createChild(tpm, parent.handle, SIGNING_KEY, secret),
    attestationKey: await createChild(tpm, parent.handle, ATTESTATION_KEY, EMPTY),
    parent: { template: PARENT, publicArea: parent.publicArea, address: await persist(tpm, parent, owner) },
  };
}

/** Both or neither: NV space is scarce, and nothing would name an index that a failure left behind. */
async function createIndices(tpm: Tpm, owner: Authorised, pin: string, secret: Uint8Array) {
  const made: number[] = [];
  try {
    const guard = await definePin(tpm, owner, pin);
    made.push(guard.handle);
    await guard.write(secret);
    const auth = randomBytes(SECRET_SIZE);
    const { index, handle } = await defineIndex(tpm, owner, COUNTER_INDEX, auth);
    made.push(handle);
    await tpm.run('NV_Increment', [{ handle, secret: auth }, handle], []);
    return { pin: { index: guard.index, secretHash: sha256(secret) }, counter: { index, auth } };
  } catch (error) {
    for (const handle of made) await removeIndex(tpm, owner, handle).catch(() => undefined);
    throw error;
  }
}
