// A phone or identity number has too few digits for a bare hash to hide it, so each is hashed with a salt that
// only its owner keeps. Showing the number with the salt lets anyone check it against the record.
import { sha256Hex } from '../crypto/hash.ts';
import { toHex, type Random } from '../encoding/bytes.ts';
import { lengthPrefixed } from './encodings.ts';
import type { Identity, SignedRecord } from './record.ts';

export const DISCLOSURE_KINDS = ['phone', 'identity'] as const;

export interface Disclosure {
  readonly kind: (typeof DISCLOSURE_KINDS)[number];
  readonly value: string;
  /** 32 hex digits. */
  readonly salt: string;
}

/** An identity that gives only a name. */
export function named(name: string): Identity {
  return { name, email: '', phoneHash: '', identityHash: '', photo: null, location: '' };
}

export function newDisclosure(kind: Disclosure['kind'], value: string, random: Random): Disclosure {
  return { kind, value, salt: toHex(random(16)) };
}

/** People space and punctuate numbers freely, so spaces, hyphens, dots, slashes, brackets and case do not count. */
export function disclosureHash({ kind, value, salt }: Disclosure): string {
  const plain = (text: string) => text.normalize('NFKC').replace(/[\s\-./()]/g, '');
  return sha256Hex(
    lengthPrefixed('disclosure', [kind, plain(salt).toLowerCase(), plain(value).toUpperCase()]),
  );
}

/** The indexes of the signers who signed this number's hash. */
export function signersDisclosed(record: SignedRecord, disclosure: Disclosure): number[] {
  const hash = disclosureHash(disclosure);
  return record.signers.flatMap((signer, index) =>
    signer[`${disclosure.kind}Hash`] === hash ? [index] : [],
  );
}
