// What the screens know of the ceremony. The main process holds the real one, and sends this after each step.
import { z } from 'zod';
import type { Assurance } from '../protocol/assurance.ts';
import type { SignedRecord } from '../protocol/record.ts';
import type { Verdict } from '../protocol/verdict.ts';
import type { ComparisonWord } from '../protocol/words.ts';
import type { Message } from '../text/message.ts';
import { call } from './feature.ts';

/** A ceremony that was set aside, and can be taken up again. */
export interface Waiting {
  readonly id: string;
  readonly title: string;
  readonly awaits: 'answer' | 'seal' | 'receipt' | 'saving';
  readonly expiresAt: string;
}

export interface Idle {
  readonly step: 'idle';
  readonly waiting: readonly Waiting[];
}

/** How the last answer stands with the desk's minimum for visitors. */
export interface Standing {
  readonly minimum: Assurance;
  readonly outcome: 'meets' | 'ask' | 'refuse';
}

export type Step =
  // This desk made the offer.
  | { readonly step: 'awaiting-answer' }
  | { readonly step: 'declined' }
  | { readonly step: 'comparing'; readonly standing: Standing }
  | { readonly step: 'sealing' }
  // Another desk made it.
  | { readonly step: 'considering' }
  | { readonly step: 'declining' }
  | { readonly step: 'awaiting-receipt' }
  // Either: the contract is sealed, and its PDF is not yet on disk, or is.
  | { readonly step: 'unsaved' }
  | { readonly step: 'saved'; readonly path: string };

export type Underway = Step & {
  readonly side: 'initiator' | 'counterparty';
  readonly record: SignedRecord;
  readonly verdict: Verdict;
  readonly words: readonly ComparisonWord[];
  /** The saved link to the other side. Empty for a new one. */
  readonly link: string;
};

export type Stage = (Idle | Underway) & { readonly notices: readonly Message[] };

export const stageCalls = { view: call(z.void()).returns<Stage>() };
