import { randomBytes } from 'node:crypto';
import type { Environment } from '../../core/protocol/signing.ts';
import { signingTime } from '../channels/signing-time.ts';
import type { Desk } from '../desk.ts';
import { trustOf } from '../trust.ts';

export async function environmentOf(desk: Desk): Promise<Environment> {
  return {
    trust: await trustOf(desk),
    random: (length) => new Uint8Array(randomBytes(length)),
    now: () => new Date(),
    signingTime,
  };
}
