// Checkpoints and pushes, after each contract and now and then. Signing never waits for either.
import { openArchive } from '../../archive/archive.ts';
import { centralStatus } from '../../archive/central/push-status.ts';
import { checkpoint, type JournalKey } from '../../archive/checkpoint.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import type { Desk } from '../desk.ts';
import { currentKeyOf, keyringOf } from '../keys/keyring.ts';
import { say } from './messages.ts';
import { announce, runJob } from './run-job.ts';

/** Picks up what the command line added, and tries again after a failure. */
const INTERVAL_MS = 120_000;

let troubles: Message[] = [];
let rounds: Promise<void> = Promise.resolve();
let queued = false;
let timer: NodeJS.Timeout | undefined;

export const backgroundTroubles = (): readonly Message[] => troubles;

export async function journalKeyOf(desk: Desk): Promise<JournalKey | null> {
  const stored = await currentKeyOf(desk);
  return stored && (await keyringOf(desk)).journalKey(stored);
}

export function startBackground(desk: Desk): void {
  if (!timer) wake(desk);
}

export function wake(desk: Desk): void {
  void nextRound(desk);
}

/** Resolves after a round that started later than this call. It never rejects: see `backgroundTroubles`. */
export function nextRound(desk: Desk): Promise<void> {
  timer ??= setInterval(() => wake(desk), INTERVAL_MS).unref();
  if (queued) return rounds;
  queued = true;
  return (rounds = rounds.then(async () => {
    queued = false;
    troubles = await round(desk);
    if (!desk.window.isDestroyed()) announce(desk, { kind: 'changed' });
  }));
}

async function round(desk: Desk): Promise<Message[]> {
  const found: Message[] = [];
  try {
    const archive = await openArchive(await archiveFolderOf(desk), { create: true });
    await journalKeyOf(desk)
      .then((key) => key && checkpoint(archive, key, desk.home))
      .catch((error: unknown) => found.push(say('noCheckpoint', { cause: explain(error) })));
    const { address, waiting, pushedAt } = await centralStatus(archive);
    if (address && (waiting > 0 || !pushedAt || troubles.length > 0))
      found.push(...(await runJob(desk, 'push')));
  } catch (error) {
    found.push(explain(error));
  }
  return found;
}
