// Keeps the index level with the journal. It catches up when it is used, so saving a contract never waits for it.
// SQLite blocks: the desk uses this from a worker.
import { rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Found, Query } from '../../core/desk/archive-query.ts';
import type { Progress } from '../../core/desk/archive-report.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Archive } from '../archive.ts';
import { codeOf, makeFolder, onDisk, unlessMissing } from '../disk.ts';
import { holdsFile, type FileEntry } from '../entry.ts';
import type { Journal } from '../journal.ts';
import { LOCAL, VOLUME_ENTRIES } from '../layout.ts';
import { withLock } from '../lock.ts';
import { say } from '../messages.ts';
import { pageOf } from './listing.ts';
import { Tables, type Indexable } from './tables.ts';

const BATCH_CHARACTERS = 8_000_000;
const BATCH_MS = 2000;
/** Longer than another process sleeps between its tries at the lock. */
const BETWEEN_BATCHES_MS = 20;

export class SearchIndex {
  readonly archive: Archive;
  readonly #path: string;
  readonly #progress: Progress | undefined;
  #open: { tables: Tables; inode: number } | undefined;

  constructor(archive: Archive, progress?: Progress) {
    this.archive = archive;
    this.#path = join(archive.folder, LOCAL, 'index.sqlite');
    this.#progress = progress;
  }

  async search(query: Query): Promise<Found> {
    return pageOf(await this.read((tables) => tables.search(query)), query);
  }

  /** The contract that a number, or the start of one, names. */
  async resolve(id: string): Promise<string> {
    const prefix = id.trim().toLowerCase();
    const [contract, other] =
      prefix.length < 8 ? [] : await this.read((tables) => tables.contractsStarting(prefix));
    if (!contract) throw new ChirographError(say('noSuchContract', { id }));
    if (other) throw new ChirographError(say('ambiguous', { id }));
    return contract;
  }

  /** Runs a step on tables that hold everything in the journal up to the entry `through`, its present head. */
  async read<T>(step: (tables: Tables, through: number) => T): Promise<T> {
    for (;;) {
      const answer = await this.#locked(async () => {
        const journal = await this.archive.journal();
        const tables = await this.#catchUp(journal);
        return tables && { result: step(tables, journal.head.sequence) };
      });
      if (answer) return answer.result;
      await pause(BETWEEN_BATCHES_MS);
    }
  }

  /** Makes the index again from the files. */
  async rebuild(): Promise<void> {
    await this.#locked(() => this.#discard());
    await this.read(() => undefined);
  }

  close(): void {
    this.#open?.tables.close();
    this.#open = undefined;
  }

  /** Applies one batch, so that others get their turn at the lock. Null until the index is level. */
  async #catchUp(journal: Journal): Promise<Tables | null> {
    const tables = await this.#tables();
    const progress = tables.progress();
    if (
      !progress ||
      (progress.sequence > 0 && (await headText(journal, progress.sequence)) !== progress.head)
    ) {
      await this.#discard();
      return null;
    }
    if (progress.sequence < journal.head.sequence) {
      const { batch, through } = await nextBatch(journal, progress.sequence);
      tables.apply(batch, through, await headText(journal, through));
      if (batch.length > 1 || through < journal.head.sequence)
        this.#progress?.(through, journal.head.sequence);
      if (through < journal.head.sequence) return null;
    }
    if (tables.progress()?.residue) tables.scrub();
    return tables;
  }

  /** A damaged index is made again, once. */
  #locked<T>(step: () => Promise<T>): Promise<T> {
    const local = join(this.archive.folder, LOCAL);
    return onDisk(this.archive.folder, async () => {
      await makeFolder(local);
      return withLock(join(local, 'index.lock'), () =>
        step().catch(async (error: unknown) => {
          // A statement that failed keeps its error, so none is used again.
          this.close();
          if (!/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) throw error;
          await this.#discard();
          return step();
        }),
      );
    });
  }

  /** Another process may have replaced the file. */
  async #tables(): Promise<Tables> {
    const present = await unlessMissing(stat(this.#path), null);
    if (this.#open && this.#open.inode === present?.ino) return this.#open.tables;
    this.close();
    if (!present) await writeFile(this.#path, '', { mode: 0o600 });
    this.#open = { tables: new Tables(this.#path), inode: (await stat(this.#path)).ino };
    return this.#open.tables;
  }

  async #discard(): Promise<void> {
    this.close();
    for (const suffix of ['', '-journal']) await rm(this.#path + suffix, { force: true });
  }
}

async function headText(journal: Journal, sequence: number): Promise<string> {
  return sequence > journal.head.sequence ? 'beyond' : ((await journal.hashAt(sequence)) ?? 'unreadable');
}

async function nextBatch(journal: Journal, after: number) {
  const batch: Indexable[] = [];
  const deadline = performance.now() + BATCH_MS;
  let characters = 0;
  for await (const { entry } of journal.after(after)) {
    const details = await journal.details(entry);
    const inside = holdsFile(entry) && details?.contract?.files.length ? await wordsIn(journal, entry) : '';
    batch.push({ entry, details, inside });
    characters += inside.length + (details?.contract?.text.length ?? 0);
    if (batch.length === VOLUME_ENTRIES || characters > BATCH_CHARACTERS || performance.now() > deadline)
      return { batch, through: entry.sequence };
  }
  return { batch, through: journal.head.sequence };
}

/** A file that is not the entry's own lends it no words. */
async function wordsIn(journal: Journal, entry: FileEntry): Promise<string> {
  const pdf = await journal.pdf(entry);
  return pdf ? (await import('./document-words.ts')).documentWords(journal, entry, pdf) : '';
}
