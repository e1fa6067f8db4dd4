import { z } from 'zod';
import type { CentralStatus } from '../../core/desk/archive-report.ts';
import type { Archive } from '../archive.ts';
import { localState } from '../local-state.ts';
import { centralSetting, parseAddress, type Address } from './address.ts';

/** Only for showing: a push always asks the central store where to go on from. */
export const lastPush = localState(
  'push',
  z.object({ at: z.string(), sequence: z.int(), address: z.string() }),
);

export async function centralOf(archive: Archive): Promise<Address | null> {
  const setting = await centralSetting.read(archive);
  return setting && parseAddress(setting.url);
}

export async function centralStatus(archive: Archive): Promise<CentralStatus> {
  const [address, last] = [(await centralOf(archive))?.shown ?? null, await lastPush.read(archive)];
  const pushed = last?.address === address ? last : null;
  const waiting = Math.max(0, (await archive.head()).sequence - (pushed?.sequence ?? 0));
  return { address, pushedAt: pushed?.at ?? null, waiting };
}
