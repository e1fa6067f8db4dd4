// Unpacks a backup beside its destination and moves it there only when whole, so a failed restore changes nothing.
import { rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { CheckReport, Progress, Returned } from '../../core/desk/archive-report.ts';
import { instantOf } from '../../core/protocol/time.ts';
import { ChirographError } from '../../core/text/error.ts';
import { openArchive } from '../archive.ts';
import { checkArchive } from '../check/check.ts';
import { codeOf, makeFolder, namesIn, onDisk, writeSynced } from '../disk.ts';
import { syncFolder } from '../durable.ts';
import { CONTRACT_PATH } from '../entry.ts';
import { Journal, volumesIn } from '../journal.ts';
import { CEREMONIES, filesOf, MARKER } from '../layout.ts';
import { markerText } from '../marker.ts';
import { identityFor, type Opener } from './backup-key.ts';
import { findBackup, type Manifest } from './manifest.ts';
import { say } from './messages.ts';
import { isWhole, readPart } from './part.ts';
import { lastBackup } from './status.ts';

/** Nothing else is taken from a backup, so none can write outside the archive. */
const MEMBERS = [CONTRACT_PATH, /^journal\/\d{5}\.jsonl$/, /^details\/\d{5}\/\d{8,15}-[0-9a-f]{12}\.json$/];

export interface RestoreOptions {
  /** Moves an archive that is in the way to a folder beside it. Otherwise only an unused one makes way. */
  readonly setAside?: boolean;
  readonly progress?: Progress;
}

export interface Restored {
  readonly madeAt: string;
  readonly report: CheckReport;
  readonly setAsideAs: string | null;
  /** The contracts that are back, although the archive that was set aside had erased them. */
  readonly returned: readonly Returned[];
}

export async function restore(
  place: string,
  destination: string,
  opener: Opener,
  options: RestoreOptions = {},
): Promise<Restored> {
  const target = resolve(destination);
  const { folder, manifest } = await findBackup(place);
  const inUse = await isInUse(target);
  const movable =
    options.setAside && (await namesIn(target)).some((name) => name === MARKER || name === 'journal');
  if (inUse && !movable) throw new ChirographError(say('occupied', { folder: target }));
  const identity = await identityFor(folder, opener, manifest);
  const workplace = `${target}.restoring`;
  return onDisk(target, async () => {
    await rm(workplace, { recursive: true, force: true });
    try {
      await unpack(folder, manifest, identity, workplace, options.progress);
      const report = await continueJournal(workplace, folder, manifest);
      const returned = inUse ? await erasedSince(target, workplace) : [];
      const aside = `${target}-before-${instantOf(new Date()).replaceAll(':', '')}`;
      const present = (await namesIn(target)).length > 0;
      if (present) await rename(target, aside);
      await rename(workplace, target);
      await syncFolder(dirname(target));
      const kept = present && (await isInUse(aside));
      if (present && !kept) await rm(aside, { recursive: true });
      return { madeAt: manifest.madeAt, report, setAsideAs: kept ? aside : null, returned };
    } finally {
      await rm(workplace, { recursive: true, force: true });
    }
  });
}

/** A desk makes an empty archive when it first starts. */
async function isInUse(folder: string): Promise<boolean> {
  const names = await namesIn(folder);
  if (!names.includes(MARKER)) return names.length > 0;
  const known = names.every((name) => /^(archive\.json|lock|incoming|local|ceremonies|journal)$/.test(name));
  return (
    !known || (await volumesIn(folder)).length > 0 || (await namesIn(join(folder, CEREMONIES))).length > 0
  );
}

/** They are named and not erased again, since undoing an erasure may be the very reason for the restore. */
async function erasedSince(earlier: string, restored: string): Promise<Returned[]> {
  const journal = await (await openArchive(restored)).journal();
  const [gone, returned] = [await journal.erased(), new Map<string, Returned>()];
  try {
    for await (const { entry } of new Journal(earlier, journal.head).lines()) {
      if (entry?.kind !== 'erased') continue;
      for (const { sequence, hash } of entry.entries)
        if (!gone.has(hash) && (await journal.hashAt(sequence)) === hash)
          returned.set(entry.contract, { id: entry.contract, reason: entry.reason });
    }
  } catch {
    // An archive too damaged to read is the very one to replace.
  }
  return [...returned.values()];
}

async function unpack(
  folder: string,
  { head, parts }: Manifest,
  identity: string,
  into: string,
  progress?: Progress,
) {
  await makeFolder(into);
  await writeSynced(join(into, MARKER), markerText(head.id));
  const folders = new Set([into]);
  for (const [done, part] of parts.entries()) {
    const path = join(folder, part.name);
    const damaged = (cause?: unknown) => new ChirographError(say('damagedPart', { path }), { cause });
    if (!(await isWhole(folder, part))) throw damaged();
    await readPart(path, identity, async ([name, bytes]) => {
      if (!MEMBERS.some((form) => form.test(name))) return;
      const parent = dirname(join(into, name));
      if (!folders.has(parent)) await makeFolder(parent);
      folders.add(parent);
      await writeSynced(join(into, name), bytes);
    }).catch((error: unknown) => {
      throw /^E[A-Z]+$/.test(codeOf(error)) ? error : damaged(error);
    });
    progress?.(done + 1, parts.length);
  }
  for (const made of folders) await syncFolder(made);
}

async function continueJournal(
  workplace: string,
  folder: string,
  { head, madeAt }: Manifest,
): Promise<CheckReport> {
  const archive = await openArchive(workplace);
  await archive.write(async (writer) => {
    const { journal } = writer;
    if (journal.head.head !== head.head) throw new ChirographError(say('otherHead', { folder }));
    // A part kept beside a damaged one may be older than an erasure.
    const erased = await journal.erased();
    for await (const { entry } of journal.after(0)) {
      if (erased.has(entry.hash)) for (const { path } of filesOf(entry)) await writer.remove(path);
    }
    await writer.append({ kind: 'restored' }, { note: madeAt });
  });
  await lastBackup.write(archive, { at: madeAt, sequence: head.sequence, folder });
  return checkArchive(archive, { examine: null });
}
