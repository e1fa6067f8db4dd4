// A backup has one part for each volume of the journal, with that volume's files. Only a volume that grew, or that
// an erasure touched, is written again; the manifest is replaced last, so an interrupted backup leaves the old one.
import { rm, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import type { Progress } from '../../core/desk/archive-report.ts';
import type { JournalHead } from '../../core/protocol/record.ts';
import { instantOf } from '../../core/protocol/time.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Archive } from '../archive.ts';
import { digestOf, makeFolder, namesIn, onDisk, unlessMissing } from '../disk.ts';
import { writeDurably } from '../durable.ts';
import { isSound, readLine } from '../entry.ts';
import { statedSequence, type Journal } from '../journal.ts';
import { filesOf, LOCAL, MARKER, VOLUME_ENTRIES, volumeOf, volumePath } from '../layout.ts';
import { withLock } from '../lock.ts';
import { markerText } from '../marker.ts';
import { VERSION } from '../stored-json.ts';
import { recipientFor, type Lock } from './backup-key.ts';
import { BACKUP_FORMAT, backupFolderName, MANIFEST, PART_NAME, readManifest } from './manifest.ts';
import type { Manifest, Part } from './manifest.ts';
import { say } from './messages.ts';
import { isWhole, writePart, type Member } from './part.ts';
import { lastBackup } from './status.ts';

export interface BackupResult {
  readonly folder: string;
  readonly head: JournalHead;
  readonly partsWritten: number;
  /** Damage that was found in the archive on the way. */
  readonly problems: readonly Message[];
}

/** The folder inside `place` that this archive's backup has, or will have. */
export async function backupFolderIn(archive: Archive, place: string): Promise<string> {
  const [parent, name] = [resolve(place), backupFolderName((await archive.head()).id)];
  // The mount point of a drive that is not plugged in must not be made on the archive's own disk.
  if (!(await unlessMissing(stat(parent), null))?.isDirectory())
    throw new ChirographError(say('noPlace', { folder: parent }));
  if ((parent + sep).startsWith(archive.folder + sep)) throw new ChirographError(say('insideArchive'));
  return basename(parent) === name ? parent : join(parent, name);
}

export async function backUp(
  archive: Archive,
  place: string,
  lock: Lock,
  progress?: Progress,
): Promise<BackupResult> {
  const folder = await backupFolderIn(archive, place);
  const result = await onDisk(folder, async () => {
    await makeFolder(join(archive.folder, LOCAL));
    await makeFolder(folder);
    return withLock(join(archive.folder, LOCAL, 'backup.lock'), () =>
      writeBackup(archive, folder, lock, progress),
    );
  });
  // A backup that left something out covers no further entry, so the reminder stays.
  const covered = result.problems.length === 0 ? result.head : await lastBackup.read(archive);
  await lastBackup.write(archive, { at: instantOf(archive.now()), sequence: covered?.sequence ?? 0, folder });
  return result;
}

async function writeBackup(
  archive: Archive,
  folder: string,
  lock: Lock,
  progress?: Progress,
): Promise<BackupResult> {
  const [earlier, journal] = [await readManifest(folder), await archive.journal()];
  const { head } = journal;
  if (earlier && (await journal.hashAt(earlier.head.sequence)) !== earlier.head.head) {
    throw new ChirographError(say('backupAhead', { folder }));
  }
  const recipient = await recipientFor(folder, lock, earlier);
  const [parts, problems]: [Part[], Message[]] = [[], []];
  const volumes = volumeOf(head.sequence) + 1;
  for (let volume = 0; volume < volumes; volume++) {
    const before = earlier?.parts.filter((part) => part.volume === volume) ?? [];
    parts.push(...(await partsOf({ journal, folder, recipient, volume, before }, problems)));
    progress?.(volume + 1, volumes);
  }
  const madeAt = instantOf(archive.now());
  const manifest: Manifest = { format: BACKUP_FORMAT, version: VERSION, madeAt, head, recipient, parts };
  await writeDurably(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const name of await namesIn(folder)) {
    if (PART_NAME.test(name) && !parts.some((part) => part.name === name)) await rm(join(folder, name));
  }
  return {
    folder,
    head,
    partsWritten: parts.filter((part) => !earlier?.parts.includes(part)).length,
    problems,
  };
}

interface Job {
  readonly journal: Journal;
  readonly folder: string;
  readonly recipient: string;
  readonly volume: number;
  readonly before: readonly Part[];
}

/** A damaged volume never replaces the last sound backup of it: both are kept. */
async function partsOf(
  { journal, folder, recipient, volume, before }: Job,
  problems: Message[],
): Promise<Part[]> {
  const texts = (await journal.volume(volume)).filter(
    (text) => !(statedSequence(text) > journal.head.sequence),
  );
  const erased = await journal.erased();
  const entries = texts
    .map(readLine)
    .filter(isSound)
    .map((line) => line.entry);
  const files = entries.filter((entry) => !erased.has(entry.hash)).flatMap(filesOf);
  const contents = digestOf([...texts, ...files.map((file) => file.path)].join('\n'));
  const sound = before.find((part) => part.contents !== null);
  const fallback = sound && (await isWhole(folder, sound)) ? [sound] : [];
  if (fallback[0]?.contents === contents) return fallback;

  const found = problems.length;
  const first = volume * VOLUME_ENTRIES + 1;
  const expected = Math.min(VOLUME_ENTRIES, journal.head.sequence - first + 1);
  const linked = entries.every(
    ({ sequence, previous }, at) =>
      sequence === first + at && (at === 0 || previous === entries[at - 1]?.hash),
  );
  if (!linked || entries.length !== expected)
    problems.push(say('journalDamaged', { path: volumePath(volume) }));
  async function* members(): AsyncGenerator<Member> {
    yield [MARKER, Buffer.from(markerText(journal.head.id))];
    yield [volumePath(volume), Buffer.from(texts.map((text) => `${text}\n`).join(''))];
    for (const { path, sha256 } of files) {
      const bytes = await journal.read(path);
      if (bytes && digestOf(bytes) === sha256) yield [path, bytes];
      else problems.push(say('fileLeftOut', { path }));
    }
  }
  const part = await writePart(folder, volume, recipient, members());
  return problems.length === found ? [{ ...part, contents }] : [...fallback, { ...part, contents: null }];
}
