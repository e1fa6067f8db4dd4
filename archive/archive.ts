// What a ceremony needs of an archive. Nothing here opens the search index, so nothing here is slow.
import { join, resolve } from 'node:path';
import type { Act } from '../core/desk/act.ts';
import type { Bundle } from '../core/protocol/bundle.ts';
import { writeRecord } from '../core/protocol/record-json.ts';
import type { JournalHead } from '../core/protocol/record.ts';
import type { Checked } from '../core/protocol/signing.ts';
import { ChirographError } from '../core/text/error.ts';
import { parseAct, summaryOf } from './details.ts';
import { digestOf, namesIn, onDisk } from './disk.ts';
import { holdsFile, uuid, type FileEntry } from './entry.ts';
import type { Journal } from './journal.ts';
import { CEREMONIES, ceremonyPath, contractPath, LOCK } from './layout.ts';
import { withLock } from './lock.ts';
import { createIfAbsent, createLock, readJournalId } from './marker.ts';
import { say } from './messages.ts';
import { readCeremony, writeCeremony, type OpenCeremony } from './open-ceremony.ts';
import { Writer } from './writer.ts';

export type { OpenCeremony };

export interface Stored {
  readonly sequence: number;
  readonly path: string;
  /** False when the archive held this contract already. */
  readonly added: boolean;
}

export interface ArchiveOptions {
  /** Starts an archive where the folder is empty or absent. */
  readonly create?: boolean;
  readonly now?: () => Date;
}

/** What an index knows of a bundle: the entry that holds it, if any, among the first `through`. */
export interface Sighting {
  readonly sequence: number | undefined;
  readonly through: number;
}

export async function openArchive(path: string, options: ArchiveOptions = {}): Promise<Archive> {
  const folder = resolve(path);
  await onDisk(folder, async () => {
    if (options.create) await createIfAbsent(folder);
    await readJournalId(folder);
    await createLock(folder);
  });
  const archive = new Archive(folder, options.now ?? (() => new Date()));
  await archive.head();
  return archive;
}

export const bundleDigest = ({ record, files }: Bundle): string =>
  digestOf(writeRecord(record) + [...files.keys()].sort().join(''));

/** Holds nothing open, and remembers nothing: every call sees what other processes did, and is durable on return. */
export class Archive {
  readonly folder: string;
  readonly now: () => Date;

  constructor(folder: string, now: () => Date) {
    this.folder = folder;
    this.now = now;
  }

  /** Runs a step under the archive's lock, after finishing whatever a crash left half done. */
  write<T>(step: (writer: Writer) => Promise<T>): Promise<T> {
    const { folder, now } = this;
    return onDisk(folder, async () => {
      const id = await readJournalId(folder);
      return withLock(join(folder, LOCK), async () => step(await Writer.recover(folder, id, now)));
    });
  }

  journal(): Promise<Journal> {
    return this.write(async (writer) => writer.journal);
  }

  /** For a seal to commit to. */
  async head(): Promise<JournalHead> {
    return (await this.journal()).head;
  }

  /** Journals an offer, and keeps it as an open ceremony. */
  async offer(bundle: Bundle, state?: unknown): Promise<void> {
    const { record } = bundle;
    const event = { kind: 'offered', contract: record.contract.id } as const;
    const ceremony = writeCeremony(bundle, state);
    await this.write(async (writer) => {
      if (await writer.journal.read(ceremonyPath(event.contract))) return;
      await writer.append(event, { contract: summaryOf(record) }, ceremony);
    });
  }

  async keep(bundle: Bundle, state?: unknown): Promise<void> {
    const ceremony = writeCeremony(bundle, state);
    await this.write((writer) => writer.replace(ceremonyPath(bundle.record.contract.id), ceremony));
  }

  openCeremonies(): Promise<OpenCeremony[]> {
    return this.write(async ({ journal }) => {
      const ids = await namesIn(join(this.folder, CEREMONIES));
      const ceremonies = await Promise.all(ids.map((id) => ceremonyIn(journal, id)));
      return ceremonies.filter((ceremony) => ceremony !== null);
    });
  }

  /** Journals the end of an open ceremony that gave no contract. */
  close(contractId: string, kind: 'declined' | 'abandoned', note?: string): Promise<void> {
    return this.write(async (writer) => {
      const record = (await ceremonyIn(writer.journal, contractId))?.bundle.record;
      if (!record) return;
      if (record.seal) throw new ChirographError(say('sealedStays'));
      await writer.append({ kind, contract: contractId }, { contract: summaryOf(record), note });
    });
  }

  /**
   * Files a sealed contract and ends its ceremony. A contract can only follow the head that its seal commits to, so
   * one sealed here needs no `sighting` to be recognised quickly when it comes twice.
   */
  async store(sealed: Checked, pdf: Uint8Array, act?: Act, sighting?: Sighting): Promise<Stored> {
    const { record, verdict } = sealed;
    if (verdict.status !== 'sealed') throw new ChirographError(say('notSealed'));
    const details = { contract: summaryOf(record, verdict), act: act && parseAct(act) };
    const [contract, bundle, sha256] = [record.contract.id, bundleDigest(sealed), digestOf(pdf)];
    return this.write(async (writer) => {
      const { journal } = writer;
      const committed = record.seal?.journal?.id === journal.head.id ? record.seal.journal : undefined;
      const held = await findBundle(
        journal,
        bundle,
        sighting ?? { sequence: undefined, through: committed?.sequence ?? 0 },
      );
      if (held && (await mend(writer, held, pdf))) {
        await writer.remove(ceremonyPath(contract));
        return { sequence: held.sequence, path: join(this.folder, held.file.path), added: false };
      }
      const path = contractPath(details.contract, journal.head.sequence + 1, contract);
      const kind = sighting || (record.seal?.journal && !committed) ? 'imported' : 'sealed';
      const { sequence } = await writer.append(
        { kind, contract, bundle, file: { path, sha256 } },
        details,
        pdf,
      );
      return { sequence, path: join(this.folder, path), added: true };
    });
  }
}

async function ceremonyIn(journal: Journal, contractId: string): Promise<OpenCeremony | null> {
  const path = ceremonyPath(contractId);
  const bytes = uuid.safeParse(contractId).success && (await journal.read(path));
  return bytes ? readCeremony(bytes, join(journal.folder, path)) : null;
}

async function findBundle(journal: Journal, bundle: string, sighting: Sighting): Promise<FileEntry | null> {
  const seen = sighting.sequence === undefined ? null : await journal.entryAt(sighting.sequence);
  let held = seen && holdsFile(seen) && seen.bundle === bundle ? seen : null;
  for await (const { entry } of journal.after(sighting.through)) {
    if (holdsFile(entry) && entry.bundle === bundle) held = entry;
    else if (entry.kind === 'erased' && entry.contract === held?.contract) held = null;
  }
  return held;
}

/** Whether the entry's file is whole, once a lost or changed one has been put back from these same bytes. */
async function mend(writer: Writer, entry: FileEntry, pdf: Uint8Array): Promise<boolean> {
  if (await writer.journal.pdf(entry)) return true;
  if (digestOf(pdf) !== entry.file.sha256) return false;
  await writer.replace(entry.file.path, pdf);
  return true;
}
