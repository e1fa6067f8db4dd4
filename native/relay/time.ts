import { checkedRelayUrl } from '../../core/channels/relay/invitation.ts';
import { relayTime } from '../../core/channels/relay/time.ts';
import type { SigningTime } from '../../core/protocol/record.ts';
import { systemTime } from '../clock.ts';
import { dialRelay } from './dial.ts';

/** The relay's signed time, or else this machine's. Throws only on an address that is not a relay's. */
export async function timeFromRelay(url: string, nonce: string): Promise<SigningTime> {
  return relayTime(dialRelay, checkedRelayUrl(url), nonce, await systemTime());
}
