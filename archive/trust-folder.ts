// The trust store on disk: the shipped roots, and folders of the operator's files, kept as they were given.
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import type { TrustStore } from '../core/attestation/trust-store.ts';
import {
  buildTrustStore,
  TRUST_FILE_LIMIT,
  type FileReport,
  type ShippedRoots,
  type TrustFile,
} from '../core/attestation/trust/build.ts';
import { say } from '../core/attestation/trust/messages.ts';
import { equalBytes } from '../core/encoding/bytes.ts';
import { ChirographError } from '../core/text/error.ts';
import { syncFolder, writeDurably } from './durable.ts';
import { homeFolder } from './home.ts';

export const trustFolder = (home = homeFolder()): string => join(home, 'trust');

export async function shippedRoots(): Promise<ShippedRoots> {
  return JSON.parse(
    await readFile(new URL('../assets/roots/roots.json', import.meta.url), 'utf8'),
  ) as ShippedRoots;
}

/** A folder that does not exist is an empty one. */
export async function loadTrust(
  folders: readonly string[],
): Promise<{ trust: TrustStore; report: FileReport[] }> {
  const contents = await Promise.all(folders.map(readFolder));
  const { trust, report } = await buildTrustStore(
    await shippedRoots(),
    contents.flatMap(({ files }) => files),
  );
  return { trust, report: [...report, ...contents.flatMap(({ unreadable }) => unreadable)] };
}

export const readTrustFiles = async (folder: string): Promise<TrustFile[]> =>
  (await readFolder(folder)).files;

/** Throws, and changes nothing, unless the file can be used. It never replaces another file of the same name. */
export async function addTrustFile(folder: string, file: TrustFile): Promise<FileReport> {
  const present = await readTrustFiles(folder);
  const copy = present.find(({ bytes }) => equalBytes(bytes, file.bytes));
  const name = copy?.name ?? freeName(file.name, await namesIn(folder));
  const { report } = await buildTrustStore(await shippedRoots(), [{ ...file, name }, ...present]);
  const { added, refused } = report[0] ?? { added: [], refused: null };
  if (refused) throw new ChirographError(say('refused', { file: file.name, cause: refused }));
  await mkdir(folder, { recursive: true });
  if (!copy) await writeDurably(join(folder, name), file.bytes, 0o644);
  if (file.savedAt) await utimes(join(folder, name), file.savedAt, file.savedAt);
  return { name, added, refused };
}

export async function removeTrustFile(folder: string, name: string): Promise<void> {
  if (!(await namesIn(folder)).includes(name)) throw new ChirographError(say('noSuchFile', { file: name }));
  await rm(join(folder, name));
  await syncFolder(folder);
}

async function readFolder(folder: string): Promise<{ files: TrustFile[]; unreadable: FileReport[] }> {
  const files: TrustFile[] = [];
  const unreadable: FileReport[] = [];
  for (const name of await namesIn(folder)) {
    try {
      const stats = await stat(join(folder, name));
      if (!stats.isFile()) continue;
      if (stats.size > TRUST_FILE_LIMIT)
        throw new ChirographError(say('tooLarge', { limit: TRUST_FILE_LIMIT }));
      files.push({ name, bytes: await readFile(join(folder, name)), savedAt: stats.mtime });
    } catch (error) {
      const refused =
        error instanceof ChirographError
          ? error.reason
          : say('unreadable', { cause: (error as Error).message });
      unreadable.push({ name, added: [], refused });
    }
  }
  return { files, unreadable };
}

async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await readdir(folder)).filter((name) => !/^\.|^(thumbs\.db|desktop\.ini)$/i.test(name)).sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new ChirographError(
      say('ignored', { file: folder, cause: say('unreadable', { cause: (error as Error).message }) }),
      { cause: error },
    );
  }
}

function freeName(wanted: string, taken: readonly string[]): string {
  const safe =
    basename(wanted)
      .replace(/[\0-\x1f<>:"/\\|?*]/g, '_')
      .slice(-60)
      .toWellFormed()
      .replace(/^\.+/, '') || 'file';
  const isTaken = (name: string) => taken.some((other) => other.toLowerCase() === name.toLowerCase());
  let name = safe;
  for (let copy = 2; isTaken(name); copy++) name = `${basename(safe, extname(safe))}-${copy}${extname(safe)}`;
  return name;
}
