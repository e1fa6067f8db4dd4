// archive.json says that a folder is an archive, of which version, and names its journal.
import { randomUUID } from 'node:crypto';
import { chmod, open } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { ChirographError } from '../core/text/error.ts';
import { makeFolder, namesIn, readIfThere } from './disk.ts';
import { uuid } from './entry.ts';
import { INCOMING, LOCK, MARKER } from './layout.ts';
import { withLock } from './lock.ts';
import { say } from './messages.ts';
import { parseStored, VERSION } from './stored-json.ts';
import { Writer } from './writer.ts';

const FORMAT = 'chirograph-archive';
const markerSchema = z.object({ format: z.literal(FORMAT), version: z.literal(VERSION), id: uuid });

/** What a system or a file browser leaves in a folder by itself. */
export const isClutter = (name: string): boolean =>
  /^(\.|lost\+found$|Thumbs\.db$|desktop\.ini$|System Volume Information$)/.test(name);

export const markerText = (id: string): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, id })}\n`;

export async function readJournalId(folder: string): Promise<string> {
  const path = join(folder, MARKER);
  const bytes = await readIfThere(path);
  if (!bytes) throw new ChirographError(say('notArchive', { folder }));
  const marker = parseStored(markerSchema, bytes, path);
  if (!marker) throw new ChirographError(say('damagedMarker', { path }));
  return marker.id;
}

export async function createIfAbsent(folder: string): Promise<void> {
  const names = await namesIn(folder);
  if (names.includes(MARKER)) return;
  if (names.some((name) => name !== LOCK && name !== INCOMING && !isClutter(name))) {
    throw new ChirographError(say('notEmpty', { folder }));
  }
  await makeFolder(folder);
  await chmod(folder, 0o700);
  await createLock(folder);
  await withLock(join(folder, LOCK), async () => {
    if (await readIfThere(join(folder, MARKER))) return;
    const id = randomUUID();
    await (await Writer.recover(folder, id, () => new Date())).replace(MARKER, markerText(id));
  });
}

/** Only ever opens a new file: closing one that this process has locked would drop the lock (POSIX). */
export async function createLock(folder: string): Promise<void> {
  const file = await open(join(folder, LOCK), 'wx', 0o600).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
  await file?.close();
}
