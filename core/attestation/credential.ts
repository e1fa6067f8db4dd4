import type { Random } from '../encoding/bytes.ts';
import type { Token } from '../protocol/record.ts';
import { bytesIn } from './members.ts';
import { makeCredential } from './tpm/make-credential.ts';
import { nameOf, parsePublicArea } from './tpm/structures.ts';

/** A credential that only the token's TPM can open, or null when the token is not a TPM's that can be challenged. */
export async function credentialFor(
  token: Token | null,
  secret: Uint8Array,
  random: Random,
): Promise<Uint8Array | null> {
  if (token?.kind !== 'tpm') return null;
  try {
    const name = nameOf(parsePublicArea(bytesIn(token, 'akPublic')));
    return await makeCredential(parsePublicArea(bytesIn(token, 'ekPublic')), name, secret, random);
  } catch {
    // The token's assessment says what is wrong with it. The visitor may still sign.
    return null;
  }
}
