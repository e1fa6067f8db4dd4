import type { DatedAct } from '../core/desk/act.ts';
import type { SearchIndex } from './search/search-index.ts';

/** The notary's entries about a contract, the earliest first. A damaged one is left for a check to name. */
export async function actsOf(index: SearchIndex, id: string): Promise<DatedAct[]> {
  const known = await index.read((tables) => tables.entriesOf(id));
  const journal = await index.archive.journal();
  const acts: DatedAct[] = [];
  for (const { sequence } of known) {
    const entry = await journal.entryAt(sequence);
    const act = entry && (await journal.details(entry))?.act;
    if (entry && act) acts.push({ time: entry.time, act });
  }
  return acts;
}
