// What head office reads from the central store, across desks.
import type { Found, Query } from '../../core/desk/archive-query.ts';
import type { JournalHead } from '../../core/protocol/record.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readDetails } from '../details.ts';
import { digestOf } from '../disk.ts';
import { emptyHead, holdsFile, readLine, type Line } from '../entry.ts';
import { isWithin, type JournalRows, type Period, type Row } from '../export/rows.ts';
import { say as archiveWords } from '../messages.ts';
import { conditionsOf, DEFAULT_LIMIT, listingOf, pageOf } from '../search/listing.ts';
import type { Sql } from './connection.ts';
import { say } from './messages.ts';

const PAGE = 200;
/** A desk chooses the number of its row, and no number may put a row out of a check's sight. */
const LEAST_BIGINT = String(-(2n ** 63n));

export interface DeskJournal {
  readonly desk: string;
  /** The last entry that has arrived. */
  readonly head: JournalHead;
}

export interface StoredEntry {
  readonly hash: string;
  readonly sequence: number;
  readonly line: Line;
  readonly erases: readonly string[] | null;
  readonly details: Buffer | null;
}

/** A contract whose erasure a desk has asked for is listed no longer, even before head office erases it. */
const NOT_ERASED = `NOT EXISTS (SELECT FROM chirograph.erasures e WHERE (e.desk, e.hash) = (c.desk, c.hash))`;

export async function searchCentral(sql: Sql, query: Query, desk?: string): Promise<Found> {
  const { grams, tests } = conditionsOf(query, 'strpos');
  const where: (readonly [string, unknown])[] = [...tests];
  if (grams.length > 0) where.push(['grams @> ?::text[]', grams]);
  if (desk) where.push(['desk = ?', desk]);
  const clauses = where.map(([test], at) => ` AND ${test.replace('?', () => `$${at + 3}`)}`).join('');
  const rows = await sql<{ desk: string; line: string; details: Buffer }>(
    `SELECT desk, line, details FROM (
        SELECT number, desk, hash, details FROM chirograph.contents c WHERE contract IS NOT NULL AND ${NOT_ERASED}${clauses}
        ORDER BY number DESC LIMIT $1 OFFSET $2) found
      JOIN chirograph.entries USING (desk, hash) ORDER BY number DESC`,
    (query.limit ?? DEFAULT_LIMIT) + 1,
    query.offset ?? 0,
    ...where.map(([, value]) => value),
  );
  // What is shown comes from the entry and its details, which the chain covers, and not from a desk's columns.
  const hits = rows.flatMap(({ desk, line, details }) => {
    const { entry } = readLine(line);
    return entry && holdsFile(entry)
      ? { ...listingOf(entry, readDetails(entry, details)?.contract).hit, desk }
      : [];
  });
  return pageOf(hits, query);
}

/** The last PDF to arrive for a contract, checked against its entry. */
export async function fetchContract(sql: Sql, id: string, desk?: string): Promise<Uint8Array> {
  const prefix = id.trim().toLowerCase();
  const rows = await sql<{ desk: string; hash: string; line: string }>(
    `SELECT DISTINCT ON (contract) desk, hash, line FROM chirograph.contents c JOIN chirograph.entries USING (desk, hash)
      WHERE contract >= $1 AND contract < $1 || 'z' AND desk = coalesce($2, desk) AND ${NOT_ERASED}
      ORDER BY contract, number DESC LIMIT 2`,
    prefix,
    desk ?? null,
  );
  const [row] = rows;
  if (!row || prefix.length < 8) throw new ChirographError(archiveWords('noSuchContract', { id }));
  if (rows.length > 1) throw new ChirographError(archiveWords('ambiguous', { id }));
  const [pdf, { entry }] = [await pdfOf(sql, row.desk, row.hash), readLine(row.line)];
  if (pdf && entry && holdsFile(entry) && digestOf(pdf) === entry.file.sha256) return pdf;
  throw new ChirographError(archiveWords('fileDamaged', { path: id }));
}

export async function pdfOf(sql: Sql, desk: string, hash: string): Promise<Buffer | null> {
  const text = 'SELECT pdf FROM chirograph.contents WHERE desk = $1 AND hash = $2';
  return (await sql<{ pdf: Buffer | null }>(text, desk, hash))[0]?.pdf ?? null;
}

/** Gives the number of entries whose files went. */
export async function eraseRequested(sql: Sql, desk?: string): Promise<number> {
  return Number(
    (await sql<{ gone: string }>('SELECT chirograph.erase_requested($1) AS gone', desk ?? null))[0]?.gone,
  );
}

export async function deskJournals(sql: Sql, desk?: string): Promise<DeskJournal[]> {
  const rows = await sql<{ desk: string; journal: string; sequence: string | null; hash: string }>(
    `SELECT desk, journal, sequence, hash
      FROM (SELECT desk, journal FROM chirograph.heads UNION SELECT desk, journal FROM chirograph.entries) j
      LEFT JOIN LATERAL (SELECT sequence, hash FROM chirograph.entries e WHERE (e.desk, e.journal) = (j.desk, j.journal)
        ORDER BY sequence DESC LIMIT 1) last ON true
      WHERE desk = coalesce($1, desk) ORDER BY desk, journal`,
    desk ?? null,
  );
  if (desk && rows.length === 0) throw new ChirographError(say('noSuchDesk', { desk }));
  return rows.map(({ desk, journal: id, sequence, hash }) => ({
    desk,
    head: sequence === null ? emptyHead(id) : { id, sequence: Number(sequence), head: hash },
  }));
}

/** By number, both histories of a fork among them. */
export async function* storedEntries(sql: Sql, { desk, head }: DeskJournal): AsyncGenerator<StoredEntry> {
  type Fetched = Omit<StoredEntry, 'sequence' | 'line'> & { sequence: string; line: string };
  for (let after = [LEAST_BIGINT, '']; ;) {
    const rows = await sql<Fetched>(
      `SELECT hash, sequence, line, erases, details FROM chirograph.entries LEFT JOIN chirograph.contents USING (desk, hash)
        WHERE desk = $1 AND journal = $2 AND sequence <= $3 AND (sequence, hash) > ($4, $5) ORDER BY sequence, hash LIMIT ${PAGE}`,
      desk,
      head.id,
      head.sequence,
      ...after,
    );
    for (const row of rows) {
      yield { ...row, sequence: Number(row.sequence), line: readLine(row.line) };
      after = [row.sequence, row.hash];
    }
    if (rows.length < PAGE) return;
  }
}

export async function erasedAt(sql: Sql, desk: string): Promise<Set<string>> {
  const rows = await sql<{ hash: string }>('SELECT hash FROM chirograph.erasures WHERE desk = $1', desk);
  return new Set(rows.map((row) => row.hash));
}

export function centralRows(sql: Sql, journal: DeskJournal, period: Period): JournalRows {
  async function* rows(): AsyncGenerator<Row> {
    const erased = await erasedAt(sql, journal.desk);
    for await (const {
      hash,
      line: { entry, intact },
      details,
    } of storedEntries(sql, journal)) {
      if (entry && !isWithin(entry, period)) continue;
      const sound = entry && intact ? readDetails(entry, details) : null;
      yield { entry, details: erased.has(hash) ? 'erased' : (sound ?? 'damaged') };
    }
  }
  return { ...journal, rows: rows() };
}
