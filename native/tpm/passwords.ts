// The passwords that an administrator may have set on the TPM's owner and endorsement hierarchies.
import { hkdfSync, randomBytes } from 'node:crypto';
import { gcm } from '@noble/ciphers/aes.js';
import { ChirographError } from '../../core/text/error.ts';
import type { Context } from '../key-kind.ts';
import { ask } from '../prompts.ts';
import { unless, withTpm, type Authorised } from './connection.ts';
import { say } from './messages.ts';
import { saltAfresh } from './objects.ts';
import { statusOf } from './status.ts';
import { EMPTY, ESYS, joined, RC } from './wire.ts';

/** The longest digest, and so the longest password, that a TPM has. */
const MAX_PASSWORD = 64;
const NONCE_SIZE = 12;

export type Hierarchy = Authorised & { readonly secret: Uint8Array };

/** Asks for the hierarchy's password if it has one, and checks it. Wrong ones do not count toward lockout. */
export async function authorise(
  name: 'owner' | 'endorsement',
  label: string,
  { settings, prompts }: Context,
): Promise<Hierarchy> {
  const handle = ESYS[name];
  if (!(await withTpm(settings, statusOf))[`${name}Password`]) return { handle, secret: EMPTY };
  const secret = passwordBytes(await ask(prompts, `${name}-password`, label));
  const holds =
    secret.length <= MAX_PASSWORD &&
    (await withTpm(settings, async (tpm) => {
      await saltAfresh(tpm);
      const policy = await tpm.startPolicy();
      return unless(
        [RC.badAuth],
        tpm.run('PolicySecret', [{ handle, secret }, policy], [EMPTY, EMPTY, EMPTY, 0]),
      );
    }));
  if (!holds) throw new ChirographError(say(`wrong.${name}-password`));
  return { handle, secret };
}

/** `hex:` gives a password that is not text, as it does in tpm2-tools. */
function passwordBytes(text: string): Uint8Array {
  const hex = /^hex:((?:[0-9a-f]{2})+)$/i.exec(text)?.[1];
  return hex ? Buffer.from(hex, 'hex') : Buffer.from(text);
}

/** Answering a witness needs the endorsement password at each seal, so it is kept where only the PIN opens it. */
export function sealPassword(password: Uint8Array, keySecret: Uint8Array): Uint8Array | null {
  if (password.length === 0) return null;
  const nonce = randomBytes(NONCE_SIZE);
  return joined(nonce, cipher(keySecret, nonce).encrypt(password));
}

export function openPassword(sealed: Uint8Array | null, keySecret: Uint8Array): Uint8Array {
  return sealed
    ? cipher(keySecret, sealed.subarray(0, NONCE_SIZE)).decrypt(sealed.subarray(NONCE_SIZE))
    : EMPTY;
}

function cipher(keySecret: Uint8Array, nonce: Uint8Array) {
  return gcm(new Uint8Array(hkdfSync('sha256', keySecret, '', 'endorsement password', 32)), nonce);
}
