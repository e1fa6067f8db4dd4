// The journal as a person reads it: each entry with its details, or the reason why they are absent.
import type { JournalHead } from '../../core/protocol/record.ts';
import type { Details } from '../details.ts';
import { isSound, type Entry } from '../entry.ts';
import type { Journal } from '../journal.ts';

export interface Row {
  /** Null for a line that cannot be read. */
  readonly entry: Entry | null;
  readonly details: Details | 'erased' | 'damaged';
}

export interface JournalRows {
  readonly desk?: string;
  readonly head: JournalHead;
  readonly rows: AsyncIterable<Row>;
}

/** UTC dates, both included. */
export interface Period {
  readonly from?: string;
  readonly to?: string;
}

export function isWithin({ time }: Entry, { from = '0', to = '9' }: Period): boolean {
  return time.slice(0, 10) >= from && time.slice(0, 10) <= to;
}

export function journalRows(journal: Journal, period: Period): JournalRows {
  async function* rows(): AsyncGenerator<Row> {
    for await (const line of journal.lines()) {
      const { entry } = line;
      if (entry && (entry.sequence > journal.head.sequence || !isWithin(entry, period))) continue;
      if (!isSound(line)) yield { entry, details: 'damaged' };
      else if ((await journal.erased()).has(line.entry.hash)) yield { entry, details: 'erased' };
      else yield { entry, details: (await journal.details(line.entry)) ?? 'damaged' };
    }
  }
  return { head: journal.head, rows: rows() };
}
