// A backup's table of contents. It is not encrypted: it holds only hashes, and a check reads it with no passphrase.
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { ChirographError } from '../../core/text/error.ts';
import { namesIn, readIfThere } from '../disk.ts';
import { digest, headSchema } from '../entry.ts';
import { parseStored, VERSION } from '../stored-json.ts';
import { say } from './messages.ts';

export const MANIFEST = 'manifest.json';
export const BACKUP_FORMAT = 'chirograph-backup';
export const PART_NAME = /^\d{5}-[0-9a-f]{12}\.tar\.age$/;

const partSchema = z.object({
  volume: z.int().min(0),
  name: z.string().regex(PART_NAME),
  sha256: digest,
  /** Names what went in, so that an unchanged volume is not written again. Null when the volume was damaged. */
  contents: digest.nullable(),
});

const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  version: z.literal(VERSION),
  madeAt: z.iso.datetime(),
  head: headSchema,
  recipient: z.string(),
  /** A later part overrides an earlier one. */
  parts: z.array(partSchema),
});

export type Part = z.infer<typeof partSchema>;
export type Manifest = z.infer<typeof manifestSchema>;

export const backupFolderName = (journalId: string): string => `chirograph-backup-${journalId.slice(0, 8)}`;

export async function readManifest(folder: string): Promise<Manifest | null> {
  const path = join(folder, MANIFEST);
  const bytes = await readIfThere(path);
  const manifest = bytes && parseStored(manifestSchema, bytes, path);
  if (bytes && !manifest) throw new ChirographError(say('damagedManifest', { path }));
  return manifest;
}

/** `place` is a backup's own folder, or the folder or drive that it was made to. */
export async function findBackup(
  place: string,
  journalId?: string,
): Promise<{ folder: string; manifest: Manifest }> {
  const all = (await namesIn(place)).filter((name) => name.startsWith(backupFolderName('')));
  const ours = all.filter((name) => journalId && name === backupFolderName(journalId));
  const names = ours.length > 0 ? ours : all;
  if (names.length > 1)
    throw new ChirographError(say('severalBackups', { folder: place, names: names.join(', ') }));
  const folder = resolve(place, ...names);
  const manifest = await readManifest(folder);
  if (!manifest) throw new ChirographError(say('noBackup', { folder: place }));
  return { folder, manifest };
}
