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
