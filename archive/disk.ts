// The few file operations that the archive is built from. Everything is made for its owner alone.
import { createHash } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, unlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ChirographError } from '../core/text/error.ts';
import { syncFolder } from './durable.ts';
import { say } from './messages.ts';

/** OpenSSL's SHA-256, since a check hashes every byte of the archive. */
export const digestOf = (data: Uint8Array | string): string =>
  createHash('sha256').update(data).digest('hex');

export const codeOf = (error: unknown): string =>
  String((error as { code?: string | number } | null)?.code ?? '');

/** The result, or `fallback` where the file or folder does not exist. */
export async function unlessMissing<T, F>(attempt: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await attempt;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return fallback;
    throw error;
  }
}

export const readIfThere = (path: string): Promise<Buffer | null> => unlessMissing(readFile(path), null);
export const namesIn = async (path: string): Promise<string[]> =>
  (await unlessMissing<string[], string[]>(readdir(path), [])).sort();

/** Makes a folder and its parents, and makes each new name durable. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
}

export async function writeSynced(path: string, data: Uint8Array | string): Promise<void> {
  const file = await open(path, 'w', 0o600);
  try {
    await file.writeFile(data);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Does nothing where the file has gone already, so that recovery can repeat it. */
export async function moveSynced(from: string, to: string): Promise<void> {
  await makeFolder(dirname(to));
  await unlessMissing(rename(from, to), undefined);
  await syncFolder(dirname(to));
}

export async function removeSynced(path: string): Promise<void> {
  if ((await unlessMissing(unlink(path), 'absent')) !== 'absent') await syncFolder(dirname(path));
}

/** Runs a step, and words a failure of the disk for the person who must mend it. */
export async function onDisk<T>(folder: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    const code = codeOf(cause);
    if (['ENOSPC', 'EDQUOT', 'SQLITE_FULL'].includes(code))
      throw new ChirographError(say('diskFull', { folder }), { cause });
    if (['EACCES', 'EPERM', 'EROFS', 'SQLITE_READONLY'].includes(code))
      throw new ChirographError(say('notAllowed', { folder }), { cause });
    if (!/^(E[A-Z]+$|SQLITE_)/.test(code)) throw cause;
    throw new ChirographError(say('cannotUse', { folder, cause: (cause as Error).message }), { cause });
  }
}
