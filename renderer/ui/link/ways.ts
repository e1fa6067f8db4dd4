// The ways in which a turn can travel, and what each means for an offer.
import { SOUND_LIMIT } from '../../../core/channels/sound/voice.ts';
import { clockWarning } from '../../../core/protocol/counterparty.ts';
import { LIMITS } from '../../../core/protocol/limits.ts';
import { lastSignerOf, type SignedRecord } from '../../../core/protocol/record.ts';
import type { Message } from '../../../core/text/message.ts';
import { OPTICAL_LIMIT } from '../../../core/transport/optical/plan.ts';

const DAY = 24 * 60;

/** `live`: the other person is here now, so what arrives was signed moments ago. */
export const WAYS = {
  code: { live: true, offerMinutes: 0, byteLimit: OPTICAL_LIMIT },
  file: { live: false, offerMinutes: 7 * DAY, byteLimit: LIMITS.message },
  sound: { live: true, offerMinutes: 60, byteLimit: SOUND_LIMIT },
  relay: { live: false, offerMinutes: DAY, byteLimit: LIMITS.message },
} as const;

export type Way = keyof typeof WAYS;

export const isWay = (name: string): name is Way => Object.hasOwn(WAYS, name);

export interface Arrival {
  readonly way: Way;
  readonly startedAt: Date;
  readonly live: boolean;
}

/** An offer by file or relay may well be days old. Only one from the future shows that the clocks differ. */
export function arrivalClockWarning(record: SignedRecord, { live, startedAt }: Arrival): Message | undefined {
  const isPast = Date.parse(lastSignerOf(record).signedAt) < startedAt.getTime();
  return !live && isPast ? undefined : clockWarning(record, startedAt);
}
