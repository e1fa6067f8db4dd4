import { sha1 } from '@noble/hashes/legacy.js';
import { toHex } from '../../encoding/bytes.ts';
import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import type { TrustStore } from '../trust-store.ts';
import type { Certificate } from '../x509/certificate.ts';
import type { ChainRules } from '../x509/chain.ts';

/** How FIDO metadata names a U2F model, which has no AAGUID. */
export const keyIdentifierOf = (leaf: Certificate): string => toHex(sha1(leaf.key.bytes));

/** The roots that metadata gives for a model. Throws if it says that the model cannot be trusted. */
export function metadataFor(
  ids: readonly string[],
  trust: TrustStore,
): Pick<ChainRules, 'roots' | 'sources'> {
  const matches = trust.metadata.flatMap((source) =>
    source.models
      .filter((model) => model.ids.some((id) => ids.includes(id)))
      .map((model) => ({ source, model })),
  );
  for (const { source, model } of matches) {
    const about = { file: source.file, model: model.name };
    if (model.withdrawn) refuse(say('modelCompromised', { ...about, status: model.withdrawn }));
    if (!model.hardware) refuse(say('modelNotHardware', about));
  }
  return {
    roots: matches.flatMap(({ model }) => model.roots),
    sources: [...new Set(matches.map(({ source }) => source))],
  };
}
