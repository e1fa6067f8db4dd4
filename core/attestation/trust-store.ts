// What a verifier trusts. It is plain data, so it can be posted to a worker; certificates are parsed when needed.
import { sameKey, type PublicKey } from '../crypto/public-key.ts';

/** What a root may vouch for. `security-key` is WebAuthn's packed and fido-u2f formats. */
const ATTESTATION_PURPOSES = [
  'security-key',
  'windows-hello',
  'apple-webauthn',
  'app-attest',
  'android',
  'tpm',
  'piv',
] as const;
export const ROOT_PURPOSES = [...ATTESTATION_PURPOSES, 'timestamp', 'metadata'] as const;
export type RootPurpose = (typeof ROOT_PURPOSES)[number];

export const WITNESS_PURPOSES = ['tpm', 'play-integrity', 'time'] as const;

export interface Root {
  /** Base64 of the DER. Only its name and key count: a root is a pinned key. */
  readonly certificate: string;
  readonly purposes: readonly RootPurpose[];
  /** For a root whose own name tells a reader nothing. */
  readonly name?: string;
  /** The operator's file. Absent for a root that ships with the product. */
  readonly addedFrom?: string;
}

export interface Witness {
  readonly name: string;
  readonly key: PublicKey;
  readonly purposes: readonly (typeof WITNESS_PURPOSES)[number][];
  /** The verifier's own key: it made the challenge itself. */
  readonly self?: boolean;
}

export interface RevocationSource {
  readonly file: string;
  /** Days, such as `2026-01-31`. */
  readonly date: string | null;
  readonly nextUpdate: string | null;
}

export interface RevocationList extends RevocationSource {
  /** The issuer's name, as `nameKey` spells it. */
  readonly issuerKey: string;
  /** Base64 of the DER. */
  readonly list: string;
}

export interface AndroidStatus extends RevocationSource {
  readonly serials: readonly string[];
}

/** A model of authenticator, from a FIDO metadata blob. Its roots vouch for this model alone. */
export interface Model {
  readonly name: string;
  /** Its AAGUID, or its attestation certificates' key identifiers, in hex. */
  readonly ids: readonly string[];
  readonly roots: readonly Root[];
  readonly hardware: boolean;
  /** The status that withdraws trust from the model, if it has one. */
  readonly withdrawn: string | null;
}

export interface Metadata extends RevocationSource {
  readonly models: readonly Model[];
}

export interface TrustStore {
  readonly roots: readonly Root[];
  /** They help to build a chain, and are not trusted by themselves. */
  readonly intermediates: readonly Omit<Root, 'purposes'>[];
  readonly revocationLists: readonly RevocationList[];
  readonly androidStatus: readonly AndroidStatus[];
  readonly metadata: readonly Metadata[];
  /** App Attest app ids: the team id, a dot, and the bundle id. */
  readonly apps: readonly string[];
  readonly witnesses: readonly Witness[];
}

export const EMPTY_TRUST: TrustStore = {
  roots: [],
  intermediates: [],
  revocationLists: [],
  androidStatus: [],
  metadata: [],
  apps: [],
  witnesses: [],
};

/** What a stranger who added nothing would trust. */
export function shippedOnly({ roots, intermediates }: TrustStore): TrustStore {
  const isShipped = ({ addedFrom }: Pick<Root, 'addedFrom'>) => addedFrom === undefined;
  return { ...EMPTY_TRUST, roots: roots.filter(isShipped), intermediates: intermediates.filter(isShipped) };
}

export function withWitness(trust: TrustStore, witness: Witness): TrustStore {
  return { ...trust, witnesses: [...trust.witnesses, witness] };
}

export function witnessOf(
  trust: TrustStore,
  key: PublicKey,
  purpose: Witness['purposes'][number],
): Witness | undefined {
  const matching = trust.witnesses.filter(
    (witness) => sameKey(witness.key, key) && witness.purposes.includes(purpose),
  );
  return matching.find((witness) => witness.self) ?? matching[0];
}

export function witnessNameOf(
  trust: TrustStore,
  key: PublicKey,
  purpose: Witness['purposes'][number],
): string | undefined {
  return witnessOf(trust, key, purpose)?.name;
}
