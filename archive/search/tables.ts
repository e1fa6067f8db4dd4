// The search index's SQL. The file is only a cache: one of another version is thrown away, not migrated.
import Database from 'libsql';
import type { Hit, Query } from '../../core/desk/archive-query.ts';
import type { Details } from '../details.ts';
import { holdsFile, type Entry } from '../entry.ts';
import { dayOf } from '../layout.ts';
import { gramsOf } from './fold.ts';
import { conditionsOf, DEFAULT_LIMIT, foldedNames, joinFolded, listingOf } from './listing.ts';

const SCHEMA_VERSION = 3;
const SCHEMA = `
  CREATE TABLE progress (sequence INTEGER NOT NULL, head TEXT NOT NULL, residue INTEGER NOT NULL);
  INSERT INTO progress VALUES (0, '', 0);
  CREATE TABLE entries (sequence INTEGER PRIMARY KEY, hash TEXT NOT NULL, contract TEXT NOT NULL, day TEXT,
    names TEXT NOT NULL);
  CREATE INDEX entries_contract ON entries (contract);
  CREATE TABLE contracts (sequence INTEGER PRIMARY KEY, contract TEXT NOT NULL, bundle TEXT NOT NULL,
    day TEXT NOT NULL, amount TEXT, currency TEXT NOT NULL, assurance TEXT NOT NULL, hit TEXT NOT NULL);
  CREATE INDEX contracts_contract ON contracts (contract);
  CREATE INDEX contracts_day ON contracts (day);
  CREATE INDEX contracts_amount ON contracts (amount);
  CREATE INDEX contracts_assurance ON contracts (assurance);
  CREATE TABLE texts (sequence INTEGER PRIMARY KEY, folded TEXT NOT NULL);
  CREATE VIRTUAL TABLE grams USING fts5 (list, content = '', detail = none, columnsize = 0, tokenize = ascii);
  PRAGMA user_version = ${SCHEMA_VERSION};`;

export interface IndexProgress {
  readonly sequence: number;
  readonly head: string;
  /** 1 while deleted rows may still be read from the file. */
  readonly residue: number;
}

export interface Indexable {
  readonly entry: Entry;
  readonly details: Details | null;
  /** The folded words of the contract's document, if it has one. */
  readonly inside: string;
}

type Value = string | number | null;

export class Tables {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(path: string) {
    this.#database = new Database(path);
    // A rollback journal, not a write-ahead log: a log would keep copies of erased rows.
    this.#database.exec('PRAGMA journal_mode = DELETE; PRAGMA secure_delete = ON; PRAGMA temp_store = FILE');
  }

  /** Null when the file is of another version. */
  progress(): IndexProgress | null {
    const version = this.#rows<{ user_version: number }>('SELECT * FROM pragma_user_version')[0]
      ?.user_version;
    if (version === 0) this.#transaction(() => this.#database.exec(SCHEMA));
    else if (version !== SCHEMA_VERSION) return null;
    return this.#rows<IndexProgress>('SELECT * FROM progress')[0] ?? null;
  }

  apply(batch: readonly Indexable[], sequence: number, head: string): void {
    this.#transaction(() => {
      for (const { entry, details, inside } of batch) {
        if (entry.kind === 'erased') for (const target of entry.entries) this.#remove(target.sequence);
        else if ('contract' in entry) this.#add(entry, details, inside);
      }
      this.#run('UPDATE progress SET sequence = ?, head = ?', sequence, head);
    });
  }

  /** FTS5 deletes by adding a tombstone, and a b-tree keeps stale copies of the cells it moved. */
  scrub(): void {
    this.#database.exec(
      `INSERT INTO grams (grams) VALUES ('optimize'); VACUUM; UPDATE progress SET residue = 0`,
    );
  }

  search(query: Query): Hit[] {
    const { grams, tests } = conditionsOf(query, 'instr');
    const match = grams.map((gram) => `"${gram}"`).join(' ');
    const where = [...(match ? [['grams MATCH ?', match] as const] : []), ...tests];
    const source = match
      ? 'grams CROSS JOIN contracts ON contracts.sequence = grams.rowid CROSS JOIN texts ON texts.sequence = grams.rowid'
      : 'contracts';
    const sql = `SELECT hit FROM ${source} WHERE ${where.map(([test]) => test).join(' AND ') || 'TRUE'}
      ORDER BY ${match ? 'grams.rowid' : 'sequence'} DESC LIMIT ? OFFSET ?`;
    const { limit = DEFAULT_LIMIT, offset = 0 } = query;
    const rows = this.#rows<{ hit: string }>(sql, ...where.map(([, value]) => value), limit + 1, offset);
    return rows.map((row) => JSON.parse(row.hit) as Hit);
  }

  sequenceOfBundle(contract: string, bundle: string): number | undefined {
    const sql = 'SELECT sequence FROM contracts WHERE contract = ? AND bundle = ? ORDER BY sequence DESC';
    return this.#rows<{ sequence: number }>(sql, contract, bundle)[0]?.sequence;
  }

  entriesOf(contract: string): { sequence: number; hash: string }[] {
    return this.#rows('SELECT sequence, hash FROM entries WHERE contract = ? ORDER BY sequence', contract);
  }

  /** At most two: enough to tell whether the start of a number names one contract. */
  contractsStarting(prefix: string): string[] {
    const sql = 'SELECT DISTINCT contract FROM entries WHERE contract >= ? AND contract < ? LIMIT 2';
    return this.#rows<{ contract: string }>(sql, prefix, `${prefix}z`).map((row) => row.contract);
  }

  contractsBefore(day: string): string[] {
    const sql = 'SELECT contract FROM entries GROUP BY contract HAVING max(day) < ? ORDER BY min(sequence)';
    return this.#rows<{ contract: string }>(sql, day).map((row) => row.contract);
  }

  close(): void {
    this.#statements.clear();
    this.#database.close();
  }

  #add(entry: Entry & { contract: string }, details: Details | null, inside: string): void {
    const { sequence, contract } = entry;
    const day = details?.contract ? dayOf(details.contract) : null;
    const names = foldedNames(details?.act);
    this.#run(
      'INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?, ?)',
      sequence,
      entry.hash,
      contract,
      day,
      names,
    );
    if (names) this.#addNames(contract, names);
    if (!holdsFile(entry)) return;
    const { hit, amount, folded } = listingOf(entry, details?.contract);
    const row = [
      sequence,
      contract,
      entry.bundle,
      hit.date,
      amount,
      hit.currency,
      hit.assurance,
      JSON.stringify(hit),
    ];
    if (this.#run('INSERT OR IGNORE INTO contracts VALUES (?, ?, ?, ?, ?, ?, ?, ?)', ...row) === 0) return;
    const noted = this.#rows<{ names: string }>('SELECT names FROM entries WHERE contract = ?', contract);
    this.#addText(sequence, joinFolded(folded, inside, ...noted.map((each) => each.names)));
  }

  #addNames(contract: string, names: string): void {
    const sql = 'SELECT sequence, folded FROM contracts JOIN texts USING (sequence) WHERE contract = ?';
    for (const { sequence, folded } of this.#rows<{ sequence: number; folded: string }>(sql, contract)) {
      this.#removeText(sequence);
      this.#addText(sequence, joinFolded(folded, names));
    }
  }

  #addText(sequence: number, folded: string): void {
    this.#run('INSERT INTO texts VALUES (?, ?)', sequence, folded);
    this.#run('INSERT INTO grams (rowid, list) VALUES (?, ?)', sequence, gramsOf(folded).join(' '));
  }

  #removeText(sequence: number): void {
    for (const { folded } of this.#rows<{ folded: string }>(
      'SELECT folded FROM texts WHERE sequence = ?',
      sequence,
    )) {
      const list = gramsOf(folded).join(' ');
      this.#run(`INSERT INTO grams (grams, rowid, list) VALUES ('delete', ?, ?)`, sequence, list);
    }
    this.#run('DELETE FROM texts WHERE sequence = ?', sequence);
  }

  #remove(sequence: number): void {
    this.#removeText(sequence);
    for (const table of ['entries', 'contracts'])
      this.#run(`DELETE FROM ${table} WHERE sequence = ?`, sequence);
    this.#run('UPDATE progress SET residue = 1');
  }

  #transaction(step: () => void): void {
    this.#database.exec('BEGIN IMMEDIATE');
    try {
      step();
      this.#database.exec('COMMIT');
    } catch (error) {
      // After some errors, a full disk among them, SQLite has rolled back already.
      if (this.#database.inTransaction) this.#database.exec('ROLLBACK');
      throw error;
    }
  }

  #statement(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #run(sql: string, ...values: Value[]): number {
    return this.#statement(sql).run(values).changes;
  }

  #rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#statement(sql).all(values) as Row[];
  }
}
