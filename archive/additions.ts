// What is added to a contract after it was archived: a notary's entries, and a copy with a timestamp.
import type { Act, DatedAct } from '../core/desk/act.ts';
import type { Checked } from '../core/protocol/signing.ts';
import { ChirographError } from '../core/text/error.ts';
import { bundleDigest } from './archive.ts';
import { parseAct, summaryOf } from './details.ts';
import { digestOf } from './disk.ts';
import type { Entry } from './entry.ts';
import { contractPath } from './layout.ts';
import { say } from './messages.ts';
import type { SearchIndex } from './search/search-index.ts';
import type { Writer } from './writer.ts';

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

/** An earlier entry stays in the journal. */
export async function addAct(index: SearchIndex, contract: string, act: Act): Promise<void> {
  await unlessErased(index, contract, (writer) =>
    writer.append({ kind: 'noted', contract }, { act: parseAct(act) }),
  );
}

export function addTimestamped(index: SearchIndex, stamped: Checked, pdf: Uint8Array): Promise<Entry> {
  const { record, verdict } = stamped;
  const [contract, summary] = [record.contract.id, summaryOf(record, verdict)];
  return unlessErased(index, contract, (writer) => {
    const path = contractPath(summary, writer.journal.head.sequence + 1, contract);
    const file = { path, sha256: digestOf(pdf) };
    return writer.append(
      { kind: 'timestamped', contract, bundle: bundleDigest(stamped), file },
      { contract: summary },
      pdf,
    );
  });
}

/** Decided under the archive's lock, or an addition could bring back what was erased a moment before. */
async function unlessErased(
  index: SearchIndex,
  id: string,
  add: (writer: Writer) => Promise<Entry>,
): Promise<Entry> {
  const { known, through } = await index.read((tables, through) => ({
    known: tables.entriesOf(id),
    through,
  }));
  return index.archive.write(async (writer) => {
    let kept = known.length > 0;
    for await (const { entry } of writer.journal.after(through))
      if (entry.kind === 'erased' && entry.contract === id) kept = false;
    if (!kept) throw new ChirographError(say('noSuchContract', { id }));
    return add(writer);
  });
}
