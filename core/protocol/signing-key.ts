import type { PublicKey } from '../crypto/public-key.ts';
import { normaliseSignature } from '../crypto/signature.ts';
import { toBase64, utf8 } from '../encoding/bytes.ts';
import type { Signature, Statement, Token } from './record.ts';

/** A signature as a device gives it: DER for ES256, with S high or low. */
export interface DeviceSignature {
  readonly value: Uint8Array;
  readonly envelope?: { readonly authenticatorData: Uint8Array; readonly clientDataJSON: Uint8Array };
}

/** A key that can take part in a ceremony. Each kind of signer implements this and nothing else. */
export interface SigningKey extends Pick<Statement, 'keyStore' | 'backing' | 'rpId'> {
  readonly key: PublicKey;
  /** The evidence of where the key lives. A kind that attests afresh binds `cdh`. */
  token(cdh: Uint8Array): Promise<Token | null>;
  /** Signs the message, or with an `rpId` makes an assertion whose challenge is the message's SHA-256. */
  sign(message: Uint8Array): Promise<DeviceSignature>;
  /** Opens a witness's credential (TPM2B_ID_OBJECT, then TPM2B_ENCRYPTED_SECRET) and returns its secret. */
  activate?(credential: Uint8Array): Promise<Uint8Array>;
}

/** Signs a message, and puts the result in the form that a record holds. */
export async function signWith(key: SigningKey, message: string): Promise<Signature> {
  const { value, envelope } = await key.sign(utf8(message));
  return {
    value: toBase64(normaliseSignature(key.key, value)),
    envelope: envelope
      ? {
          authenticatorData: toBase64(envelope.authenticatorData),
          clientDataJSON: toBase64(envelope.clientDataJSON),
        }
      : null,
  };
}
