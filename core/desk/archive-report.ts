// What the archive's long jobs report.
import type { Assurance } from '../protocol/assurance.ts';
import type { JournalHead } from '../protocol/record.ts';
import type { Message } from '../text/message.ts';

export interface KeyUse {
  readonly fingerprint: string;
  readonly signs: 'seals' | 'checkpoints';
  /** Null for a checkpoint key that no seal's TPM token names. */
  readonly assurance: Assurance | null;
  /** The first and last of the entries that it signed. */
  readonly first: number;
  readonly last: number;
}

export interface CheckReport {
  readonly ok: boolean;
  /** Only from the central store. */
  readonly desk?: string;
  readonly head: JournalHead;
  readonly contracts: number;
  readonly erased: number;
  /** The last entry under a signature. Later ones are only chained. */
  readonly signedThrough: number;
  /** The last entry that something outside the archive confirms. */
  readonly confirmedThrough: number;
  readonly keys: readonly KeyUse[];
  readonly problems: readonly Message[];
  readonly notes: readonly Message[];
}

export interface BackupStatus {
  readonly last: { readonly at: string; readonly sequence: number; readonly folder: string } | null;
  /** Entries made since. */
  readonly waiting: number;
  readonly overdue: boolean;
}

export interface CentralStatus {
  /** Null when none is set. It never holds the password. */
  readonly address: string | null;
  readonly pushedAt: string | null;
  readonly waiting: number;
}

export type Progress = (done: number, total: number) => void;

export const ERASURE_REASONS = ['retention', 'privacy'] as const;
export type ErasureReason = (typeof ERASURE_REASONS)[number];

/** A contract or an offer that a restore brought back, and why it had been erased. */
export interface Returned {
  readonly id: string;
  readonly reason: ErasureReason;
}
