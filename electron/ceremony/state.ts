// The one ceremony in hand, as a union of states. It imports nothing heavy, since every start of the desk loads it.
import type { Act } from '../../core/desk/act.ts';
import type { Idle, Stage, Step } from '../../core/desk/stage.ts';
import type { Assurance } from '../../core/protocol/assurance.ts';
import type { Checked } from '../../core/protocol/signing.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Desk } from '../desk.ts';
import { isLocked } from '../kiosk/mode.ts';
import { say } from './messages.ts';

/** What was decided so far, beyond the record. It is stored with the record, to resume from. */
export interface Progress {
  readonly side: 'initiator' | 'counterparty';
  /** How many of the signers the operator has accepted, the desk included. */
  readonly accepted: number;
  /** As it was set when the offer was made, so that one rule holds for all its signers. */
  readonly minimum: Assurance;
  /** The signers who were accepted below the minimum. */
  readonly exceptions: readonly number[];
  /** The signers with whom the words were compared. */
  readonly compared: readonly number[];
  readonly link: string;
  readonly aside: boolean;
  readonly act?: Act;
}

export type Open = Step & { readonly checked: Checked; readonly progress: Progress };
export type Ceremony = Idle | Open;
export type At<Name extends Ceremony['step']> = Extract<Ceremony, { step: Name }>;

let ceremony: Ceremony = { step: 'idle', waiting: [] };
let notices: readonly Message[] = [];

export const current = (): Ceremony => ceremony;

/** The ceremony, which must be at one of these steps. */
export function at<Name extends Ceremony['step']>(...steps: Name[]): At<Name> {
  if (!steps.includes(ceremony.step as Name)) throw new ChirographError(say('wrongStep'));
  return ceremony as At<Name>;
}

export function underway(): Open {
  if (ceremony.step === 'idle') throw new ChirographError(say('wrongStep'));
  return ceremony;
}

/** Call it only once what the step claims is on disk. */
export function enter(desk: Desk, next: Ceremony, news: readonly Message[] = []): void {
  [ceremony, notices] = [next, news];
  desk.emit('stage', stage());
}

export function stage(): Stage {
  // What waits or has expired names earlier visitors.
  if (ceremony.step === 'idle' && isLocked()) {
    return { ...ceremony, waiting: [], notices: notices.filter(({ params }) => !params?.title) };
  }
  if (ceremony.step === 'idle') return { ...ceremony, notices };
  const { checked, progress, ...step } = ceremony;
  const { record, verdict, words } = checked;
  return { ...step, record, verdict, words, side: progress.side, link: progress.link, notices };
}

export function startOf(side: Progress['side'], link = ''): Progress {
  return { side, accepted: 1, minimum: 'none', exceptions: [], compared: [], link, aside: false };
}
