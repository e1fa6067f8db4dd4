import { bytesToNumberBE } from '@noble/curves/utils.js';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { sha256 } from '../crypto/hash.ts';
import { keyText } from '../crypto/public-key.ts';
import { lengthPrefixed } from './encodings.ts';
import type { Signer } from './record.ts';

/** The word is never translated. Two people with no alphabet in common compare the numbers, 1 to 2048. */
export interface ComparisonWord {
  readonly word: string;
  readonly number: number;
}

/** Six words of 11 bits: an onlooker who grinds keys or signatures must match 66 bits before the offer expires. */
const WORDS = 6;

/** The words that both screens show once these signers have signed. */
export function comparisonWords(signers: readonly Signer[]): ComparisonWord[] {
  const values = signers.flatMap((signer) => [signer.anchor, keyText(signer.key), signer.signature.value]);
  const bits = bytesToNumberBE(sha256(lengthPrefixed('words', values)));
  return Array.from({ length: WORDS }, (_, position) => {
    const index = Number((bits >> BigInt(256 - 11 * (position + 1))) & 0x7ffn);
    return { word: wordlist[index] ?? '', number: index + 1 };
  });
}
