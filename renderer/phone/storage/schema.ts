// Everything that the phone keeps. A change to any of these shapes needs a new VERSION and an upgrade step.
import type { DBSchema } from 'idb';
import type { TrustFile } from '../../../core/attestation/trust/build.ts';
import type { PublicKey } from '../../../core/crypto/public-key.ts';
import type { Files } from '../../../core/protocol/bundle.ts';
import type { Disclosure } from '../../../core/protocol/identity.ts';
import type { SignedRecord, Token } from '../../../core/protocol/record.ts';

export const VERSION = 1;

export interface WebAuthnKey {
  readonly kind: 'webauthn';
  readonly key: PublicKey;
  readonly credentialId: Uint8Array;
  readonly transports: readonly string[];
  readonly rpId: string;
  readonly backing: 'HW' | 'SW';
  readonly token: Token;
}

export interface SoftwareKey {
  readonly kind: 'software';
  readonly key: PublicKey;
  /** Its private half is not extractable. */
  readonly pair: CryptoKeyPair;
}

export type KeptKey = WebAuthnKey | SoftwareKey;

export interface Profile {
  readonly name: string;
  readonly key: KeptKey;
  /** Earlier keys, and the software key that stands in when `key` fails. An open offer may still need one. */
  readonly otherKeys: readonly KeptKey[];
}

export interface KeptContract {
  readonly record: SignedRecord;
  /** Which of the record's signers this phone is. */
  readonly index: number;
  readonly disclosures: readonly Disclosure[];
  /** When the user noted that they did not sign freely. It never leaves the phone. */
  readonly duressAt: string | null;
  readonly pdfSaved: boolean;
  /** What a channel needs to take up an unfinished ceremony. */
  readonly link: string | undefined;
}

export interface Schema extends DBSchema {
  profile: { key: 'profile'; value: Profile };
  /** By contract id. */
  contracts: { key: string; value: KeptContract };
  /** By contract id, and apart from the contracts so that listing those reads no attachment. */
  files: { key: string; value: Files };
  /** The fingerprints of the keys that each name has used, by `nameKey`. */
  acquaintances: { key: string; value: readonly string[] };
  /** By file name. */
  trust: { key: string; value: TrustFile };
}
