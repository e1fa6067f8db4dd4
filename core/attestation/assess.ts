import type { Assessment, KeyClaim } from './assessment.ts';
import { say } from './messages.ts';
import type { TrustStore } from './trust-store.ts';

/** Computes a key's assurance from its token. It never throws: evidence that fails is `none`, with the reason. */
export async function assessKey({ token }: KeyClaim, _trust: TrustStore): Promise<Assessment> {
  return {
    assurance: 'none',
    reasons: [token ? say('unknownKind', { kind: token.kind }) : say('noToken')],
    warnings: [],
  };
}
