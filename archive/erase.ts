import type { ErasureReason } from '../core/desk/archive-report.ts';
import type { SearchIndex } from './search/search-index.ts';

export interface Erasure {
  readonly reason: ErasureReason;
  /** Why, and on whose word. It stays in the archive, so it should name nobody. */
  readonly note?: string;
}

/** The contracts and offers that are dated before a day. An open ceremony is never among them. */
export async function datedBefore(index: SearchIndex, day: string): Promise<string[]> {
  const open = (await index.archive.openCeremonies()).map(({ bundle }) => bundle.record.contract.id);
  return (await index.read((tables) => tables.contractsBefore(day))).filter((id) => !open.includes(id));
}

/** Journals each erasure, deletes the files of every entry about the contract, and scrubs the index. */
export async function erase(
  index: SearchIndex,
  contracts: readonly string[],
  { reason, note }: Erasure,
): Promise<void> {
  const { known, through } = await index.read((tables, through) => ({
    known: new Map(contracts.map((contract) => [contract, tables.entriesOf(contract)])),
    through,
  }));
  let seen = through;
  for (const [contract, entries] of known) {
    await index.archive.write(async (writer) => {
      const { journal } = writer;
      for await (const { entry } of journal.after(seen)) {
        if (entry.kind === 'erased' || !('contract' in entry)) continue;
        known.get(entry.contract)?.push({ sequence: entry.sequence, hash: entry.hash });
      }
      if (entries.length > 0) await writer.append({ kind: 'erased', contract, reason, entries }, { note });
      seen = writer.journal.head.sequence;
    });
  }
  await index.read(() => undefined);
}
