import type { Assurance } from '../protocol/assurance.ts';
import type { Token } from '../protocol/record.ts';
import type { Message } from '../text/message.ts';
import type { Facts, KeyClaim } from './assessment.ts';
import { sameMaterial, type KeyMaterial } from './key-material.ts';
import { say } from './messages.ts';
import { refuse } from './refusal.ts';
import type { TrustStore } from './trust-store.ts';

/** One examination of one token: what is asked, and what has been found so far. */
export interface Inquiry {
  readonly trust: TrustStore;
  /** The signer whom the token must bind. Absent when a token is examined by itself. */
  readonly claim?: KeyClaim;
  /** The key that the token must be about. */
  readonly key?: KeyMaterial;
  /** When the certificates must be valid. Without it, they must have been valid when the key was made. */
  readonly at?: number;
  /** Why the level is what it is. They are dropped when the token is refused. */
  readonly reasons: Message[];
  /** What the token says besides. */
  readonly details: Message[];
  readonly warnings: Message[];
  readonly facts: Facts;
}

export interface TokenKind {
  /** Every member that the token may have, besides `kind`. */
  readonly members: readonly string[];
  /** How a key with such a token must sign a record. `never`: the token cannot be a signer's. */
  readonly signs: 'directly' | 'assertions' | 'never';
  /** Throws a `ChirographError` where the level is `none`. */
  check(token: Token, inquiry: Inquiry): Promise<Exclude<Assurance, 'none'>>;
}

export function newInquiry(trust: TrustStore, asked: Pick<Inquiry, 'claim' | 'key' | 'at'> = {}): Inquiry {
  return { trust, ...asked, reasons: [], details: [], warnings: [], facts: {} };
}

export function checkSameKey({ key }: Inquiry, attested: KeyMaterial): void {
  if (key && !sameMaterial(key, attested)) refuse(say('otherKey'));
}
