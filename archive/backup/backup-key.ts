// Parts are encrypted to one age key, and a passphrase opens only that key: scrypt runs once, not once a part.
import { join } from 'node:path';
import { Decrypter, Encrypter, generateX25519Identity, identityToRecipient } from 'age-encryption';
import { ChirographError } from '../../core/text/error.ts';
import { readIfThere } from '../disk.ts';
import { writeDurably } from '../durable.ts';
import type { Manifest } from './manifest.ts';
import { say } from './messages.ts';

const KEY_FILE = 'key.age';
const MIN_PASSPHRASE_LENGTH = 10;

export interface Passphrase {
  readonly passphrase: string;
  /** scrypt's log2 N for a new key. age's own is 18. */
  readonly workFactor?: number;
}

export type Lock = Passphrase | { readonly recipient: string };
/** `identities` is the text of an age identity file. */
export type Opener = Passphrase | { readonly identities: string };

export const hasPassphrase = async (folder: string): Promise<boolean> =>
  !!(await readIfThere(join(folder, KEY_FILE)));

/** The passphrase is asked for every time: that shows that it is still known, and that nobody swapped the key. */
export async function recipientFor(folder: string, lock: Lock, earlier: Manifest | null): Promise<string> {
  if ('passphrase' in lock && !earlier && !(await hasPassphrase(folder))) return createKey(folder, lock);
  const recipient =
    'recipient' in lock
      ? checked(lock.recipient.trim())
      : await identityToRecipient(await openKey(folder, lock));
  if (earlier && earlier.recipient !== recipient)
    throw new ChirographError(say('otherRecipient', { folder }));
  return recipient;
}

export async function identityFor(folder: string, opener: Opener, { recipient }: Manifest): Promise<string> {
  if ('passphrase' in opener) return openKey(folder, opener);
  const identities = opener.identities.match(/AGE-SECRET-KEY-[0-9A-Z-]+/g);
  if (!identities) throw new ChirographError(say('badIdentity'));
  for (const identity of identities) {
    if ((await identityToRecipient(identity).catch(() => '')) === recipient) return identity;
  }
  throw new ChirographError(say('wrongIdentity', { folder }));
}

function checked(recipient: string): string {
  try {
    new Encrypter().addRecipient(recipient);
    return recipient;
  } catch (cause) {
    // A secret key given by mistake must not be printed.
    const shown = recipient.startsWith('AGE-SECRET') ? 'AGE-SECRET-KEY-…' : recipient.slice(0, 80);
    throw new ChirographError(say('badRecipient', { recipient: shown }), { cause });
  }
}

async function createKey(folder: string, { passphrase, workFactor }: Passphrase): Promise<string> {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH) {
    throw new ChirographError(say('shortPassphrase', { count: MIN_PASSPHRASE_LENGTH }));
  }
  const identity = await generateX25519Identity();
  const encrypter = new Encrypter();
  // Keyboards differ in how they compose an accent, and the restore may be typed on another.
  encrypter.setPassphrase(passphrase.normalize('NFC'));
  if (workFactor) encrypter.setScryptWorkFactor(workFactor);
  await writeDurably(join(folder, KEY_FILE), await encrypter.encrypt(`${identity}\n`));
  return identityToRecipient(identity);
}

async function openKey(folder: string, { passphrase }: Passphrase): Promise<string> {
  const sealed = await readIfThere(join(folder, KEY_FILE));
  if (!sealed) throw new ChirographError(say('needsIdentity', { folder }));
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase.normalize('NFC'));
  try {
    return (await decrypter.decrypt(new Uint8Array(sealed), 'text')).trim();
  } catch (cause) {
    throw new ChirographError(say('wrongPassphrase', { folder }), { cause });
  }
}
