// Leaving a ceremony and coming back to it, by choice or after a crash.
import type { Archive } from '../../archive/archive.ts';
import type { Waiting } from '../../core/desk/stage.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { instantOf } from '../../core/protocol/time.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { wake } from '../archive/background.ts';
import type { Desk } from '../desk.ts';
import { trustOf } from '../trust.ts';
import { lockKey } from './held-key.ts';
import { archiveOf, keepAndEnter, keptCeremonies, stored, type Kept } from './kept.ts';
import { say } from './messages.ts';
import { initiatorStep } from './offering.ts';
import { save } from './saving.ts';
import { at, current, enter } from './state.ts';

/** It never throws: a desk that cannot resume one contract must still open. */
export async function resumeAfterRestart(desk: Desk): Promise<void> {
  try {
    const interrupted = (await goIdle(desk)).find(({ progress }) => !progress.aside);
    if (!interrupted) return;
    await resume(desk, interrupted);
    enter(desk, current(), [say('resumed')]);
  } catch (error) {
    enter(desk, current(), [say('cannotResume', { cause: explain(error) })]);
  }
}

export async function takeUp(desk: Desk, id: string): Promise<void> {
  at('idle');
  const kept = (await goIdle(desk)).find(({ bundle }) => bundle.record.contract.id === id);
  if (!kept) throw new ChirographError(say('wrongStep'));
  await resume(desk, kept);
}

/** A decline is among them: nobody signs one, so only an operator may close a contract for it. */
const FINISHABLE = ['awaiting-answer', 'declined', 'comparing', 'sealing', 'awaiting-receipt'] as const;

/** Frees the desk for the next visitor, while an answer or a receipt is on its way. */
export async function setAside(desk: Desk): Promise<void> {
  const { checked, progress } = at(...FINISHABLE, 'unsaved');
  await (await archiveOf(desk)).keep(checked, stored({ ...progress, aside: true }));
  await goIdle(desk);
}

/** An `unsaved` ceremony cannot be ended: its seal is a contract already. */
export async function end(desk: Desk): Promise<void> {
  const { step, checked } = at(
    'awaiting-answer',
    'declined',
    'comparing',
    'sealing',
    'considering',
    'declining',
    'awaiting-receipt',
    'saved',
  );
  const archive = await archiveOf(desk);
  await archive.close(checked.record.contract.id, step === 'declined' ? 'declined' : 'abandoned');
  wake(desk);
  await goIdle(desk);
}

/** Frees the desk with nobody to ask. What an operator could still finish is set aside, and the rest is closed. */
export async function putAway(desk: Desk): Promise<void> {
  const ceremony = current();
  if (ceremony.step === 'idle') return;
  const { step, checked } = ceremony;
  const finishable = FINISHABLE.some((name) => name === step);
  const keeps = step === 'unsaved' || (finishable && !checked.record.contract.unattended);
  try {
    await (keeps ? setAside(desk) : end(desk));
  } catch (error) {
    // A seal that is on no disk yet stays in hand. Anything else is in the archive already, and must leave the screen.
    if (step === 'unsaved') throw error;
    await goIdle(desk);
  }
}

async function resume(desk: Desk, { bundle, progress: kept }: Kept): Promise<void> {
  const checked = await checkBundle(bundle, await trustOf(desk));
  const progress = { ...kept, aside: false };
  if (checked.record.seal) return save(desk, checked, progress);
  const own = progress.side === 'initiator';
  await keepAndEnter(
    desk,
    own ? await initiatorStep(desk, checked, progress) : { step: 'awaiting-receipt', checked, progress },
  );
}

/** Locks the key, closes the offers that have expired, and returns the ceremonies that still wait. */
async function goIdle(desk: Desk): Promise<Kept[]> {
  await lockKey();
  try {
    const { open, notices } = await closeExpired(await archiveOf(desk));
    enter(desk, { step: 'idle', waiting: open.map(waitingOf) }, notices);
    return open;
  } catch (error) {
    enter(desk, { step: 'idle', waiting: [] }, [say('cannotResume', { cause: explain(error) })]);
    return [];
  }
}

/** An answer that this desk gave is kept past its expiry, since the receipt may come later than the seal. */
async function closeExpired(archive: Archive): Promise<{ open: Kept[]; notices: Message[] }> {
  const open = [];
  const notices = [];
  for (const kept of await keptCeremonies(archive)) {
    const { contract, seal } = kept.bundle.record;
    if (!seal && contract.unattended && kept.progress.side === 'initiator') {
      // Its visitor has gone, and no operator may seal in their place.
      await archive.close(contract.id, 'abandoned');
    } else if (seal || kept.progress.side === 'counterparty' || instantOf(new Date()) <= contract.expiresAt) {
      open.push(kept);
    } else {
      await archive.close(contract.id, 'abandoned', say('expiredNote').text);
      notices.push(say('expiredMeanwhile', { title: contract.title }));
    }
  }
  return { open, notices };
}

function waitingOf({ bundle, progress }: Kept): Waiting {
  const { id, title, expiresAt, roles } = bundle.record.contract;
  if (bundle.record.seal) return { id, title, expiresAt, awaits: 'saving' };
  const next = bundle.record.signers.length < roles.length ? 'answer' : 'seal';
  return { id, title, expiresAt, awaits: progress.side === 'counterparty' ? 'receipt' : next };
}
