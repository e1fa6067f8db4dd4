import { keyFingerprint, keyText } from '../../core/crypto/public-key.ts';
import type { StoredKey } from '../../native/stored-key.ts';

/** What may be shown of a key. */
export function listingOf(
  { id, kind, label, key, createdAt, retiredAt }: StoredKey,
  current: StoredKey | null,
) {
  const state = retiredAt ? 'retired' : id === current?.id ? 'current' : 'spare';
  const publicKey = keyText(key);
  return {
    id,
    kind,
    label,
    state,
    fingerprint: keyFingerprint(key),
    publicKey,
    createdAt,
    retiredAt,
  } as const;
}
