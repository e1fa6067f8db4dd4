import type { PublicKey } from '../crypto/public-key.ts';
import type { Assurance } from '../protocol/assurance.ts';
import type { Assertion } from '../protocol/envelope.ts';
import type { AnnexItem, Token } from '../protocol/record.ts';
import type { Message } from '../text/message.ts';

/** A key whose signatures hold, and the evidence that came with it. */
export interface KeyClaim {
  readonly key: PublicKey;
  readonly token: Token | null;
  readonly cdh: Uint8Array;
  /** As the signer claims it. */
  readonly signedAt: Date;
  /** What the key's WebAuthn envelopes said. Empty for a key that signs directly. */
  readonly assertions: readonly Assertion[];
  /** Later signers who challenged this key's TPM, and whose secrets the seal reveals. */
  readonly challengers: readonly { readonly name: string; readonly key: PublicKey }[];
  readonly annex: readonly AnnexItem[];
}

export interface Assessment {
  readonly assurance: Assurance;
  /** Why this level and no higher, and what it rests on. Never empty. */
  readonly reasons: readonly Message[];
  /** What should worry a reader even so, such as an unlocked phone. */
  readonly warnings: readonly Message[];
  readonly facts?: Facts;
}

/** For programs: some of what the reasons say in words. Below `witnessed`, each is only the token's claim. */
export interface Facts {
  /** `measured`: a TPM signed its boot measurements, which nobody here has judged. */
  bootState?: 'verified' | 'custom' | 'unlocked' | 'measured';
  addedRoot?: boolean;
  /** When the token was made. The signatures of a record have flags of their own. */
  userVerified?: boolean;
  claimedOrigin?: string;
}

export interface AnnexFinding {
  readonly kind: string;
  /** `unconfirmed`: of an unknown kind, or from an issuer who is not trusted here. `failed`: it does not hold. */
  readonly outcome: 'confirmed' | 'unconfirmed' | 'failed';
  readonly summary: Message;
}
