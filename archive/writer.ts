// Every change is one transaction: stage its files in incoming/, append its line, move the files into place.
// The line is the commit. Whoever next takes the lock finishes a committed change and discards any other.
import { open, rm, truncate } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { JournalHead } from '../core/protocol/record.ts';
import { instantOf } from '../core/protocol/time.ts';
import { writeDetails, type Details } from './details.ts';
import { digestOf, makeFolder, moveSynced, namesIn, removeSynced, writeSynced } from './disk.ts';
import { syncFolder } from './durable.ts';
import { holdsFile, isSound, nextLine, type Entry, type JournalEvent } from './entry.ts';
import { Journal, readTail } from './journal.ts';
import { ceremonyPath, detailsPath, filesOf, INCOMING, volumeOf, volumePath } from './layout.ts';

/** Changes an archive. One exists only while its lock is held. */
export class Writer {
  readonly #folder: string;
  readonly #now: () => Date;
  #head: JournalHead;
  /** Whether the journal's last line lacks its line feed, as an editor may leave it. */
  #unterminated: boolean;

  private constructor(folder: string, now: () => Date, head: JournalHead, unterminated: boolean) {
    this.#folder = folder;
    this.#now = now;
    this.#head = head;
    this.#unterminated = unterminated;
  }

  static async recover(folder: string, id: string, now: () => Date): Promise<Writer> {
    const staged = await namesIn(join(folder, INCOMING));
    let tail = await readTail(folder, id);
    // With nothing staged, half a line is damage and not a crash, and stays for a check to find.
    if (staged.length > 0 && tail.unfinished && !isSound(tail.unfinished.line)) {
      await truncate(tail.unfinished.path, tail.unfinished.offset);
      tail = await readTail(folder, id);
    }
    const writer = new Writer(folder, now, tail.head, tail.unfinished !== null);
    if (tail.last && staged.includes(`${tail.last.hash}.json`)) {
      // The process that wrote the line may have died before syncing it.
      await writer.#appendText(tail.last.sequence, '');
      await writer.#settle(tail.last);
    }
    for (const name of staged) await rm(join(folder, INCOMING, name), { force: true, recursive: true });
    return writer;
  }

  get journal(): Journal {
    return new Journal(this.#folder, this.#head);
  }

  /** `content` is the PDF of an entry that has a file, or the open ceremony of an offer. */
  async append(event: JournalEvent, details: Details, content?: Uint8Array): Promise<Entry> {
    const detailsText = writeDetails(details);
    const { text, entry } = nextLine(this.#head, instantOf(this.#now()), event, digestOf(detailsText));
    // Folders take space too, and a full disk should stop us before the commit, not after.
    for (const path of [`${INCOMING}/.`, volumePath(0), ...filesOf(entry).map((file) => file.path)]) {
      await makeFolder(join(this.#folder, dirname(path)));
    }
    await writeSynced(this.#staged(`${entry.hash}.json`), detailsText);
    if (content) await writeSynced(this.#staged(entry.hash), content);
    await syncFolder(join(this.#folder, INCOMING));

    await this.#appendText(entry.sequence, `${this.#unterminated ? '\n' : ''}${text}\n`);
    this.#head = { id: this.#head.id, sequence: entry.sequence, head: entry.hash };
    this.#unterminated = false;
    await this.#settle(entry);
    return entry;
  }

  /** Replaces one file, with no entry. */
  async replace(path: string, content: Uint8Array | string): Promise<void> {
    await makeFolder(join(this.#folder, INCOMING));
    await writeSynced(this.#staged('replacement'), content);
    await moveSynced(this.#staged('replacement'), join(this.#folder, path));
  }

  remove(path: string): Promise<void> {
    return removeSynced(join(this.#folder, path));
  }

  async #appendText(sequence: number, text: string): Promise<void> {
    const path = join(this.#folder, volumePath(volumeOf(sequence)));
    const file = await open(path, 'a', 0o600);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    if (volumeOf(sequence) !== volumeOf(sequence - 1)) await syncFolder(dirname(path));
  }

  /** Safe to repeat. The details move last, so their staged file marks a change that is not yet finished. */
  async #settle(entry: Entry): Promise<void> {
    const inArchive = (path: string) => join(this.#folder, path);
    if (holdsFile(entry)) await moveSynced(this.#staged(entry.hash), inArchive(entry.file.path));
    if (entry.kind === 'offered') {
      await moveSynced(this.#staged(entry.hash), inArchive(ceremonyPath(entry.contract)));
    } else if ('contract' in entry && entry.kind !== 'noted') {
      await removeSynced(inArchive(ceremonyPath(entry.contract)));
    }
    for (const target of entry.kind === 'erased' ? entry.entries : []) {
      const erased = await this.journal.entryAt(target.sequence);
      const paths = erased?.hash === target.hash ? filesOf(erased) : [{ path: detailsPath(target) }];
      for (const { path } of paths) await removeSynced(inArchive(path));
    }
    await moveSynced(this.#staged(`${entry.hash}.json`), inArchive(detailsPath(entry)));
  }

  #staged(name: string): string {
    return join(this.#folder, INCOMING, name);
  }
}
