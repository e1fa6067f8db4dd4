import { join } from 'node:path';
import { ChirographError } from '../core/text/error.ts';
import { holdsFile } from './entry.ts';
import { say } from './messages.ts';
import type { SearchIndex } from './search/search-index.ts';

/** A contract's PDF, checked against the journal: that of entry `sequence`, or else the last one archived. */
export async function readContract(index: SearchIndex, id: string, sequence?: number): Promise<Uint8Array> {
  const known = await index.read((tables) => tables.entriesOf(id));
  const journal = await index.archive.journal();
  for (const { sequence: each } of known.reverse()) {
    const entry = (sequence ?? each) === each ? await journal.entryAt(each) : null;
    if (!entry || !holdsFile(entry)) continue;
    const pdf = await journal.pdf(entry);
    if (pdf) return new Uint8Array(pdf);
    throw new ChirographError(say('fileDamaged', { path: join(journal.folder, entry.file.path) }));
  }
  throw new ChirographError(say('noSuchContract', { id }));
}
