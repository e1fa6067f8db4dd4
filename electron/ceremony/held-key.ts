// The desk's key stays unlocked from the offer to the seal, so that one contract costs one PIN.
import { sameKey, type PublicKey } from '../../core/crypto/public-key.ts';
import type { SigningKey } from '../../core/protocol/signing-key.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { OpenKey } from '../../native/key-kind.ts';
import { answering } from '../../native/prompts.ts';
import type { StoredKey } from '../../native/stored-key.ts';
import type { Desk } from '../desk.ts';
import { currentKeyOf, keyringOf } from '../keys/keyring.ts';
import { withPrompts } from '../keys/prompts.ts';
import { settingsOf } from '../settings.ts';
import { say } from './messages.ts';

let held: OpenKey | undefined;
/** Unlocked for a shift of self-service. While it is, nothing asks for a PIN. */
let shift: { stored: StoredKey; key: OpenKey } | undefined;

export const isUnattended = (): boolean => shift !== undefined;

/** The key for a new signature. The practice key is made when it is first needed. */
export async function keyToSignWith(desk: Desk): Promise<StoredKey> {
  const stored = shift?.stored ?? (await currentKeyOf(desk));
  if (stored) return stored;
  if (!(await settingsOf(desk)).practice) throw new ChirographError(say('noKey'));
  return (await keyringOf(desk)).create('practice', {}, answering({}));
}

/** An offer is sealed by the key that made it, even if the desk has a newer one by now. */
export async function keyThatOffered(desk: Desk, key: PublicKey): Promise<StoredKey> {
  const keys = await (await keyringOf(desk)).list();
  const stored = keys.find((candidate) => sameKey(candidate.key, key) && !candidate.retiredAt);
  if (!stored) throw new ChirographError(say('offerKeyGone'));
  return stored;
}

/** Any failure locks the key again, so the next try starts afresh with a device that may have been replugged. */
export function withKey<T>(desk: Desk, stored: StoredKey, work: (key: SigningKey) => Promise<T>): Promise<T> {
  if (shift) return work(shift.key);
  return withPrompts(desk, async (prompts) => {
    try {
      if (held && !sameKey(held.key, stored.key)) await lockKey();
      held ??= await (await keyringOf(desk)).open(stored, prompts);
      return await work(held);
    } catch (error) {
      await lockKey();
      throw error;
    }
  });
}

export async function holdForShift(desk: Desk, stored: StoredKey): Promise<void> {
  const keyring = await keyringOf(desk);
  shift = { stored, key: await withPrompts(desk, (prompts) => keyring.open(stored, prompts)) };
}

export async function releaseShiftKey(): Promise<void> {
  const key = shift?.key;
  shift = undefined;
  await key?.close();
}

export async function lockKey(): Promise<void> {
  const key = held;
  held = undefined;
  await key?.close();
}
