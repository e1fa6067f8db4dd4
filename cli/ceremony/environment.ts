import { randomBytes } from 'node:crypto';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import type { Environment } from '../../core/protocol/signing.ts';
import { systemTime } from '../../native/clock.ts';

/** This machine's clock and randomness. With `relay`, that relay is asked to sign the time. */
export function environmentOf(trust: TrustStore, relay?: string): Environment {
  return {
    trust,
    random: (length) => new Uint8Array(randomBytes(length)),
    now: () => new Date(),
    signingTime: async (nonce) =>
      relay === undefined
        ? systemTime()
        : (await import('../../native/relay/time.ts')).timeFromRelay(relay, nonce),
  };
}
