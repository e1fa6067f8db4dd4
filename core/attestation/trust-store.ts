import { sameKey, type PublicKey } from '../crypto/public-key.ts';

export interface Witness {
  readonly name: string;
  readonly key: PublicKey;
  readonly purposes: readonly ('tpm' | 'play-integrity' | 'time')[];
  /** The verifier's own key: it made the challenge itself. */
  readonly self?: boolean;
}

export interface TrustStore {
  readonly witnesses: readonly Witness[];
}

export const EMPTY_TRUST: TrustStore = { witnesses: [] };

export function withWitness(trust: TrustStore, witness: Witness): TrustStore {
  return { ...trust, witnesses: [...trust.witnesses, witness] };
}

export function witnessNameOf(
  trust: TrustStore,
  key: PublicKey,
  purpose: Witness['purposes'][number],
): string | undefined {
  return trust.witnesses.find((witness) => sameKey(witness.key, key) && witness.purposes.includes(purpose))
    ?.name;
}
