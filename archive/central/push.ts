// Copies an archive to the central store. An entry and its files arrive in one transaction, in the journal's order,
// so a push that stops anywhere is simply run again. The archive's lock is never held while the network is used.
import type { Progress } from '../../core/desk/archive-report.ts';
import type { JournalHead } from '../../core/protocol/record.ts';
import { instantOf } from '../../core/protocol/time.ts';
import type { Message } from '../../core/text/message.ts';
import type { Archive } from '../archive.ts';
import { readDetails } from '../details.ts';
import { holdsFile, type SoundLine } from '../entry.ts';
import type { Journal } from '../journal.ts';
import { detailsPath } from '../layout.ts';
import { documentWords } from '../search/document-words.ts';
import { gramsOf } from '../search/fold.ts';
import { foldedNames, joinFolded, listingOf } from '../search/listing.ts';
import type { Address } from './address.ts';
import { withCentral, type Sql } from './connection.ts';
import { say } from './messages.ts';
import { lastPush } from './push-status.ts';

const BATCH_ENTRIES = 50;
const BATCH_BYTES = 8_000_000;
const CONTENT_COLUMNS = [
  'hash',
  'details',
  'pdf',
  'contract',
  'day',
  'amount',
  'currency',
  'assurance',
  'folded',
  'grams',
];

export interface Pushed {
  readonly head: JournalHead;
  /** Those that the central store did not have. */
  readonly entries: number;
  readonly contracts: number;
  readonly problems: readonly Message[];
}

interface Parcel {
  readonly line: SoundLine;
  /** In the order of CONTENT_COLUMNS. Null for an erased entry. */
  readonly contents: readonly unknown[] | null;
  readonly size: number;
}

export async function push(archive: Archive, address: Address, progress?: Progress): Promise<Pushed> {
  const pushed = await withCentral(address, async (sql) => {
    // Two pushes of one desk take turns, or the slower would report an older head and look like a rollback.
    await sql('SELECT pg_advisory_lock(hashtext(session_user), 1215)');
    return pushJournal(sql, archive, await archive.journal(), progress);
  });
  await lastPush.write(archive, {
    at: instantOf(archive.now()),
    sequence: pushed.head.sequence,
    address: address.shown,
  });
  return pushed;
}

async function pushJournal(
  sql: Sql,
  archive: Archive,
  journal: Journal,
  progress?: Progress,
): Promise<Pushed> {
  const { head } = journal;
  const problems: Message[] = [];
  const { agreed, furthest } = await compare(sql, journal);
  if (furthest > head.sequence) problems.push(say('behind', { sequence: furthest }));
  await reportHead(sql, head);

  let [entries, contracts, seen] = [0, 0, 0];
  let batch: Parcel[] = [];
  const flush = async () => {
    const added = await send(sql, head.id, batch);
    entries += added.length;
    contracts += added.filter(({ line, contents }) => contents && holdsFile(line.entry)).length;
    progress?.(seen, head.sequence - agreed);
    batch = [];
  };
  for await (const line of journal.after(agreed)) {
    seen++;
    const parcel = await parcelOf(archive, journal, line);
    if (parcel) batch.push(parcel);
    else problems.push(say('notPushed', { sequence: line.entry.sequence }));
    if (batch.length >= BATCH_ENTRIES || batch.reduce((sum, { size }) => sum + size, 0) > BATCH_BYTES)
      await flush();
  }
  if (batch.length > 0) await flush();
  if (seen < head.sequence - agreed) problems.push(say('journalDamaged'));
  return { head, entries, contracts, problems };
}

/** `agreed` is an entry up to which the central store has everything of this very history. */
async function compare(sql: Sql, journal: Journal): Promise<{ agreed: number; furthest: number }> {
  const own = 'FROM chirograph.entries e WHERE desk = session_user AND journal = $1';
  const { id, sequence: last } = journal.head;
  const [row] = await sql<{ furthest: string; numbers: string }>(
    `SELECT coalesce(max(sequence), 0) AS furthest, count(DISTINCT sequence) AS numbers ${own}`,
    id,
  );
  const furthest = Number(row?.furthest);
  const has = async (sequence: number) => {
    const hash = await journal.hashAt(sequence);
    return (await sql(`SELECT ${own} AND hash = $2`, id, hash ?? '')).length > 0;
  };
  // A gap is an entry that was held back as damaged, and may be mended by now.
  let ceiling = Math.min(furthest, last);
  if (Number(row?.numbers) < furthest) {
    const [gap] = await sql<{ before: string }>(
      `SELECT min(n) - 1 AS before FROM generate_series(1, $2::bigint) n WHERE NOT EXISTS (SELECT ${own} AND sequence = n)`,
      id,
      furthest,
    );
    ceiling = Math.min(ceiling, Number(gap?.before));
  }
  if (ceiling === 0 || (await has(ceiling))) return { agreed: ceiling, furthest };
  // The journal forked. The two histories agree up to some entry, and nowhere after it.
  let [agreed, absent] = [0, ceiling];
  while (absent - agreed > 1) {
    const middle = Math.floor((agreed + absent) / 2);
    if (await has(middle)) agreed = middle;
    else absent = middle;
  }
  return { agreed, furthest };
}

async function reportHead(sql: Sql, { id, sequence, head }: JournalHead): Promise<void> {
  await sql(
    `INSERT INTO chirograph.heads (journal, sequence, head) SELECT $1, $2, $3 WHERE $3 IS DISTINCT FROM
      (SELECT head FROM chirograph.heads WHERE desk = session_user AND journal = $1 ORDER BY number DESC LIMIT 1)`,
    id,
    sequence,
    head,
  );
}

/** Null when the entry's files are damaged. It is held back, to go once they are mended. */
async function parcelOf(archive: Archive, journal: Journal, line: SoundLine): Promise<Parcel | null> {
  const { entry } = line;
  const bytes = await journal.read(detailsPath(entry));
  const details = readDetails(entry, bytes);
  const pdf = holdsFile(entry) ? await journal.pdf(entry) : null;
  if (!bytes || !details || (holdsFile(entry) && !pdf)) {
    const erased =
      (await journal.erased()).has(entry.hash) || (await (await archive.journal()).erased()).has(entry.hash);
    return erased ? { line, contents: null, size: 0 } : null;
  }
  const size = bytes.length + (pdf?.length ?? 0);
  if (!holdsFile(entry)) return { line, contents: [entry.hash, bytes], size };
  const { hit, amount, folded: words } = listingOf(entry, details.contract);
  const inside = pdf && details.contract?.files.length ? await documentWords(journal, entry, pdf) : '';
  const folded = joinFolded(words, inside, foldedNames(details.act));
  const listed = [hit.id, hit.date, amount, hit.currency, hit.assurance, folded, gramsOf(folded)];
  return { line, contents: [entry.hash, bytes, pdf, ...listed], size };
}

/** Gives the parcels that were new. */
async function send(sql: Sql, journalId: string, batch: readonly Parcel[]): Promise<Parcel[]> {
  const entries = batch.map(({ line: { entry, text } }) => {
    const erases = entry.kind === 'erased' ? entry.entries.map((target) => target.hash) : null;
    return [entry.hash, journalId, entry.sequence, text, erases];
  });
  await sql('BEGIN');
  const columns = ['hash', 'journal', 'sequence', 'line', 'erases'];
  const inserted = await insert<{ hash: string }>(
    sql,
    'entries',
    columns,
    entries,
    'ON CONFLICT DO NOTHING RETURNING hash',
  );
  const added = inserted.flatMap(({ hash }) => batch.find(({ line }) => line.entry.hash === hash) ?? []);
  await insert(
    sql,
    'contents',
    CONTENT_COLUMNS,
    added.flatMap(({ contents }) => (contents ? [contents] : [])),
  );
  await sql('COMMIT');
  return added;
}

async function insert<Row>(
  sql: Sql,
  table: string,
  columns: readonly string[],
  rows: readonly (readonly unknown[])[],
  tail = '',
): Promise<Row[]> {
  if (rows.length === 0) return [];
  const tuples = rows.map(
    (_, row) => `(${columns.map((_, column) => `$${row * columns.length + column + 1}`).join()})`,
  );
  const values = rows.flatMap((row) => columns.map((_, column) => row[column] ?? null));
  return sql<Row>(
    `INSERT INTO chirograph.${table} (${columns.join()}) VALUES ${tuples.join()} ${tail}`,
    ...values,
  );
}
