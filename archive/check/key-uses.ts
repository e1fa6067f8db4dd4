// Which keys signed a journal, and how far. Anyone who can write the files can sign with a key of their own, so a
// report always names the keys.
import type { KeyUse } from '../../core/desk/archive-report.ts';
import { toPublicKey } from '../../core/attestation/key-material.ts';
import { parsePublicArea } from '../../core/attestation/tpm/structures.ts';
import { keyFingerprint, type PublicKey } from '../../core/crypto/public-key.ts';
import { fromBase64 } from '../../core/encoding/bytes.ts';
import type { Assurance } from '../../core/protocol/assurance.ts';
import type { Signer } from '../../core/protocol/record.ts';

export class KeyUses {
  readonly #uses = new Map<string, KeyUse>();
  /** A TPM signs checkpoints with the attestation key that its tokens carry. */
  readonly #attestationKeys = new Map<string, Assurance>();

  sealed(signer: Signer, assurance: Assurance, through: number): void {
    this.#use(signer.key, 'seals', assurance, through);
    const attestationKey = attestationKeyOf(signer);
    if (attestationKey) this.vouchFor(attestationKey, assurance);
  }

  checkpointed(key: PublicKey, through: number): void {
    this.#use(key, 'checkpoints', null, through);
  }

  vouchFor(key: PublicKey, assurance: Assurance): void {
    this.#attestationKeys.set(keyFingerprint(key), assurance);
  }

  /** Whether a seal by this key may speak for the desk: with none seen yet, any may. */
  couldBeDesk(key: PublicKey): boolean {
    return this.#uses.has(keyFingerprint(key)) || !this.list().some((use) => use.signs === 'seals');
  }

  list(): KeyUse[] {
    return [...this.#uses.values()].map((use) => ({
      ...use,
      assurance: use.assurance ?? this.#attestationKeys.get(use.fingerprint) ?? null,
    }));
  }

  #use(key: PublicKey, signs: KeyUse['signs'], assurance: Assurance | null, through: number): void {
    const fingerprint = keyFingerprint(key);
    const { first = through, last = through } = this.#uses.get(fingerprint) ?? {};
    this.#uses.set(fingerprint, { fingerprint, signs, assurance, first, last: Math.max(last, through) });
  }
}

function attestationKeyOf({ token }: Signer): PublicKey | null {
  if (token?.kind !== 'tpm' || typeof token.akPublic !== 'string') return null;
  try {
    return toPublicKey(parsePublicArea(fromBase64(token.akPublic)).key);
  } catch {
    return null;
  }
}
