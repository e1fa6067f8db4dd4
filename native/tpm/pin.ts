// The PIN does not guard the signing key directly: a key's password is part of its file, so a copy of the file
// would keep an old PIN alive. The key's password is a random secret in an NV index, and the PIN guards that index.
// Changing the PIN or removing the index then acts on every copy, and the TPM's lockout limits guessing.
import { sha256 } from '../../core/crypto/hash.ts';
import { equalBytes } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Context } from '../key-kind.ts';
import { ask, wrongPin } from '../prompts.ts';
import { unless, withTpm, type Authorised, type Tpm } from './connection.ts';
import type { TpmData } from './key-data.ts';
import { say } from './messages.ts';
import { defineIndex, findIndex, type IndexShape } from './nv.ts';
import { enter, loadParent } from './objects.ts';
import { statusOf } from './status.ts';
import { joined, NV, RC, u32 } from './wire.ts';

const CC = { nvChangeAuth: 0x13b, policyAuthValue: 0x16b, policyCommandCode: 0x16c };
export const SECRET_SIZE = 32;

/** Its policy lets whoever knows the PIN change it, and the owner can neither read nor write it. */
export const PIN_INDEX: IndexShape = {
  attributes: NV.authRead | NV.authWrite,
  policy: sha256(
    joined(
      sha256(joined(Buffer.alloc(32), u32(CC.policyCommandCode), u32(CC.nvChangeAuth))),
      u32(CC.policyAuthValue),
    ),
  ),
  size: SECRET_SIZE,
};

/** A TPM's password holds 32 bytes, and keyboards differ in how they compose a letter. */
const authOf = (pin: string): Uint8Array => sha256(pin.normalize('NFKC'));

export async function definePin(tpm: Tpm, owner: Authorised, pin: string) {
  const { index, handle } = await defineIndex(tpm, owner, PIN_INDEX, authOf(pin));
  return {
    index,
    handle,
    write: (secret: Uint8Array) =>
      tpm.run('NV_Write', [{ handle, secret: authOf(pin) }, handle], [secret, 0]),
  };
}

/** Asks for the PIN, unless no PIN could work, and returns the key's secret. */
export async function unlock(data: TpmData, label: string, { settings, prompts }: Context) {
  const { triesLeft } = await withTpm(settings, async (tpm) => {
    await loadParent(tpm, data.parent);
    await pinIndex(tpm, data);
    return checkNotLocked(tpm);
  });
  const pin = await ask(prompts, 'pin', label, triesLeft);
  const secret = await withTpm(settings, async (tpm) => {
    await enter(tpm, data.parent);
    const handle = await pinIndex(tpm, data);
    const read = tpm.run('NV_Read', [{ handle, secret: authOf(pin) }, handle], [SECRET_SIZE, 0]);
    const result = await unless([RC.authFail, RC.lockout], read);
    if (!result) throw wrongPin((await checkNotLocked(tpm)).triesLeft);
    return result[0];
  });
  if (!equalBytes(sha256(secret), data.pin.secretHash)) throw new ChirographError(say('destroyed'));
  return { pin, secret };
}

export async function changePin(data: TpmData, label: string, context: Context): Promise<void> {
  const { pin, secret } = await unlock(data, label, context);
  secret.fill(0);
  const newPin = await ask(context.prompts, 'new-pin', label);
  await withTpm(context.settings, async (tpm) => {
    const policy = await tpm.startPolicy(await loadParent(tpm, data.parent));
    await tpm.run('PolicyCommandCode', [policy], [CC.nvChangeAuth]);
    await tpm.run('PolicyAuthValue', [policy], []);
    const handle = await pinIndex(tpm, data);
    await tpm.run('NV_ChangeAuth', [{ handle, secret: authOf(pin), policy }], [authOf(newPin)]);
  });
}

export async function checkNotLocked(tpm: Tpm) {
  const status = await statusOf(tpm);
  if (status.lockout) throw new ChirographError(status.lockout);
  return status;
}

async function pinIndex(tpm: Tpm, { pin }: TpmData): Promise<number> {
  const handle = await findIndex(tpm, pin.index, PIN_INDEX);
  if (handle === null) throw new ChirographError(say('destroyed'));
  return handle;
}
