import { z } from 'zod';
import type { DatedAct } from './act.ts';
import { querySchema, type Found } from './archive-query.ts';
import {
  ERASURE_REASONS,
  type BackupStatus,
  type CentralStatus,
  type CheckReport,
  type Returned,
} from './archive-report.ts';
import { MOST_PDF_BYTES } from '../pdf/limits.ts';
import type { FileVerdict } from '../pdf/verify-file.ts';
import { LANGUAGES, type Language } from '../text/languages.ts';
import type { Message } from '../text/message.ts';
import { bytes } from './bytes.ts';
import { call } from './feature.ts';

const stored = z.strictObject({ id: z.uuid(), sequence: z.int().min(1) });
const passphrase = z.string().max(1000);
const file = z.strictObject({ name: z.string().max(255), bytes: bytes(MOST_PDF_BYTES) });
const journalExport = z.strictObject({
  format: z.enum(['csv', 'pdf']),
  language: z.enum(Object.keys(LANGUAGES) as Language[]),
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
});

export type StoredContract = z.output<typeof stored>;
export type NamedFile = z.output<typeof file>;
export type JournalExport = z.output<typeof journalExport>;

export interface ArchiveStatus {
  readonly folder: string;
  readonly backup: BackupStatus;
  readonly central: CentralStatus;
  /** What the last checkpoint or push in the background ran into. */
  readonly troubles: readonly Message[];
}

export interface CheckSummary {
  readonly report: CheckReport;
  readonly headline: Message;
  /** The problems that a restore would explain, which the operator can accept by their marks. */
  readonly lasting: readonly { readonly finding: Message; readonly mark: string }[];
  /** Those that were accepted before, and no longer fail the check. */
  readonly accepted: readonly Message[];
  readonly remarks: readonly Message[];
}

/** The feature's events. */
export type ArchiveEvent =
  { readonly kind: 'changed' } | { readonly kind: 'progress'; readonly share: number };

export const archiveCalls = {
  status: call(z.void()).returns<ArchiveStatus>(),
  search: call(querySchema).returns<Found>(),
  /** Reads a contract from disk and verifies it afresh. */
  open: call(stored).returns<{ pdf: Uint8Array; result: FileVerdict }>(),
  saveCopy: call(stored).returns<string | null>(),
  receipt: call(stored).returns<{ payload: Uint8Array; session: number }>(),
  import: call(file).returns<{ added: boolean }>(),
  /** Archives a copy with a timestamp from the desk's authority. */
  timestamp: call(stored).returns<StoredContract>(),
  acts: call(z.uuid()).returns<DatedAct[]>(),
  /** `act` is a notary's entry, which the archive validates. */
  note: call(z.strictObject({ id: z.uuid(), act: z.unknown() })).returns(),
  /** How many contracts and offers are dated before a day. `eraseCounted` erases those very ones. */
  countBefore: call(z.iso.date()).returns<number>(),
  eraseCounted: call(z.iso.date()).returns(),
  erase: call(
    z.strictObject({ id: z.uuid(), reason: z.enum(ERASURE_REASONS), note: z.string().max(2000) }),
  ).returns(),
  exportJournal: call(journalExport).returns<string | null>(),
  /** `copies` are visitors' PDFs to compare the journal with. */
  check: call(z.strictObject({ copies: z.array(file).max(20) })).returns<CheckSummary>(),
  /** Takes the marks of lasting findings that the last check showed. */
  accept: call(z.array(z.string().max(64)).max(1000)).returns(),

  /** The folder of the last backup, or with `choose` one that the operator picks. The next backup goes there. */
  backupPlace: call(z.strictObject({ choose: z.boolean() })).returns<{
    folder: string;
    isNew: boolean;
  } | null>(),
  backUp: call(passphrase).returns<{ problems: readonly Message[] }>(),
  chooseBackup: call(z.void()).returns<{ folder: string; madeAt: string; entries: number } | null>(),
  restore: call(passphrase).returns<
    CheckSummary & { setAsideAs: string | null; returned: readonly Returned[] }
  >(),

  /** Takes a connection file's bytes. */
  connectCentral: call(bytes(100_000)).returns(),
  disconnectCentral: call(z.void()).returns(),
  pushNow: call(z.void()).returns(),
};
