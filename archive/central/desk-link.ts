// What a desk asks of the central store, besides pushing.
import type { JournalHead } from '../../core/protocol/record.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Archive } from '../archive.ts';
import { centralSetting, type Address } from './address.ts';
import { withCentral } from './connection.ts';
import { say } from './messages.ts';
import { centralOf } from './push-status.ts';

export async function requireCentral(archive: Archive): Promise<Address> {
  const address = await centralOf(archive);
  if (!address) throw new ChirographError(say('notSet'));
  return address;
}

/** Makes a central store this archive's own, once it has answered and will take entries from this role. */
export async function connectCentral(archive: Archive, address: Address): Promise<void> {
  const [role] = await withCentral(address, (sql) =>
    sql<{ may: boolean }>(`SELECT has_column_privilege('chirograph.entries', 'line', 'INSERT') AS may`),
  );
  if (!role?.may) throw new ChirographError(say('notAllowed', { address: address.shown }));
  await centralSetting.write(archive, { url: address.url });
}

/**
 * The furthest head that was reported for an archive's journal, then the last of each run of reports that the journal
 * has lost. A journal that was set back soon grows past what it lost, and then agrees with its own latest report.
 */
export async function centralHeads(address: Address, archive: Archive): Promise<JournalHead[]> {
  const journal = await archive.journal();
  const { id, sequence: last } = journal.head;
  const furthest = await centralHead(address, id);
  if (!furthest) return [];
  return withCentral(address, async (sql) => {
    await sql('BEGIN READ ONLY');
    await sql(
      `DECLARE reported CURSOR FOR SELECT sequence, head FROM chirograph.heads
        WHERE journal = $1 AND sequence BETWEEN 0 AND $2 ORDER BY number DESC`,
      id,
      last,
    );
    const heads = new Map([[furthest.head, furthest]]);
    for (let laterLost = 0; ;) {
      const rows = await sql<{ sequence: string; head: string }>('FETCH 1000 FROM reported');
      if (rows.length === 0) return [...heads.values()];
      for (const { head, ...row } of rows) {
        const sequence = Number(row.sequence);
        const lost = (await journal.hashAt(sequence)) !== head;
        if (lost && sequence >= laterLost) heads.set(head, { id, sequence, head });
        laterLost = lost ? sequence : 0;
      }
    }
  });
}

/** The furthest head that was ever reported for a journal. */
export function centralHead(address: Address, id: string): Promise<JournalHead | null> {
  return withCentral(address, async (sql) => {
    const [row] = await sql<{ sequence: string; head: string }>(
      'SELECT sequence, head FROM chirograph.heads WHERE journal = $1 ORDER BY sequence DESC, number DESC LIMIT 1',
      id,
    );
    return row ? { id, sequence: Number(row.sequence), head: row.head } : null;
  });
}
