// What is hashed and what is signed: the paper's anchors and chained messages (sections 5.2 to 5.4), for N signers.
import { sha256, sha256Hex } from '../crypto/hash.ts';
import { keyText, type PublicKey } from '../crypto/public-key.ts';
import { concat, utf8 } from '../encoding/bytes.ts';
import { lengthPrefixed } from './encodings.ts';
import { encodeField, tagged } from './field.ts';
import {
  contractField,
  lastSignerOf,
  sealTermsField,
  signatureField,
  statementField,
  type Contract,
  type Seal,
  type SealTerms,
  type SignedRecord,
  type Signer,
  type Statement,
  type Token,
} from './record.ts';

/** A for the initiator, B for the next signer, and so on to P. */
const letterOf = (index: number): string => String.fromCharCode(65 + index);

/** The input of `h1` when nobody has signed, and of each later anchor otherwise. */
export function anchorPreimage(contract: Contract, earlier: readonly Signer[], statement: Statement): string {
  const index = earlier.length;
  const previous = earlier.at(-1);
  // A token enters by its digest, as in the paper.
  const { token, signedAt, timeSource } = statement;
  const own = [
    String(index),
    contract.roles[index] ?? '',
    `${signedAt}|${timeSource}`,
    token ? tokenDigest(token, index) : '',
    ...encodeField(statementField, { ...statement, token: null }),
  ];
  return previous
    ? lengthPrefixed('contentHashFull', [previous.anchor, ...own])
    : lengthPrefixed('contentHash', [...encodeField(contractField, contract), ...own]);
}

export function anchorOf(contract: Contract, earlier: readonly Signer[], statement: Statement): string {
  return sha256Hex(anchorPreimage(contract, earlier, statement));
}

/** `m_A`, `m_B` and their successors: each holds every earlier key and signature. */
export function signerMessage(contractId: string, earlier: readonly Signer[], anchor: string): string {
  return [letterOf(earlier.length), contractId, anchor, ...chain(earlier)].join(':');
}

export function sealTermsPreimage(signers: readonly Signer[], terms: SealTerms): string {
  const signatures = signers.flatMap((signer) => encodeField(signatureField, signer.signature));
  return lengthPrefixed('seal', [...encodeField(sealTermsField, terms), ...signatures]);
}

export function sealMessage(record: SignedRecord, finalHash: string, terms: SealTerms): string {
  const { contract, signers } = record;
  const accepted = sha256Hex(sealTermsPreimage(signers, terms));
  return ['SEAL', contract.id, finalHash, lastSignerOf(record).anchor, ...chain(signers), accepted].join(':');
}

/** Names one sealed record, annex aside. A timestamp is made over it. */
export function recordDigest(record: SignedRecord, seal: Seal): Uint8Array {
  const message = sealMessage(record, seal.finalHash, seal);
  return sha256(lengthPrefixed('record', [message, ...encodeField(signatureField, seal.signature)]));
}

export function tokenDigest(token: Token, index: number): string {
  return sha256Hex(`ctx_device_${letterOf(index)}:${lengthPrefixed('token', encodeField(tagged, token))}`);
}

/** The paper's `c`. It ties a token to one place in one contract, and proves no time. */
export function challengeOf(contractId: string, index: number): Uint8Array {
  return sha256(lengthPrefixed('challenge', [contractId, String(index)]));
}

/** `c || H(pk)`: for platforms that take client data and hash it themselves. */
export function clientDataOf(contractId: string, index: number, key: PublicKey): Uint8Array {
  return concat(challengeOf(contractId, index), sha256(keyText(key)));
}

/** The paper's `cdh = H(c || H(pk))`. */
export function clientDataHash(contractId: string, index: number, key: PublicKey): Uint8Array {
  return sha256(clientDataOf(contractId, index, key));
}

/** What a relay signs to vouch for a time. `nonce` is the signer's challenge, in hex. */
export const timeMessage = (nonce: string, time: string): string => `TIME:${nonce}:${time}`;

export const secretHashOf = (secret: Uint8Array): string => sha256Hex(concat(utf8('ctx_witness:'), secret));

function chain(signers: readonly Signer[]): string[] {
  return signers.flatMap((signer) => [signer.key.value, signer.signature.value]);
}
