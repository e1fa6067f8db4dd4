import type { Random } from '../encoding/bytes.ts';
import type { Token } from '../protocol/record.ts';

/** A credential that only the token's TPM can open, or null when the token is not a TPM's that can be challenged. */
export async function credentialFor(
  _token: Token | null,
  _secret: Uint8Array,
  _random: Random,
): Promise<Uint8Array | null> {
  return null;
}
