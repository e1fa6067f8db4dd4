import type { SigningTime } from '../../core/protocol/record.ts';
import { systemTime } from '../../native/clock.ts';
import { connectedRelay } from './sockets.ts';

/** A ceremony in person asks no relay, even where one is configured. */
export async function signingTime(nonce: string): Promise<SigningTime> {
  const relay = connectedRelay();
  if (relay === undefined) return systemTime();
  const { timeFromRelay } = await import('../../native/relay/time.ts');
  return timeFromRelay(relay, nonce);
}
