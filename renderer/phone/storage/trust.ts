import shipped from '../../../assets/roots/roots.json';
import { buildTrustStore, TRUST_FILE_LIMIT, type FileReport } from '../../../core/attestation/trust/build.ts';
import type { TrustStore } from '../../../core/attestation/trust-store.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { say } from '../messages.ts';
import { writing, type Database } from './database.ts';

export interface Trust {
  readonly trust: TrustStore;
  readonly report: readonly FileReport[];
}

export async function loadTrust(database: Database): Promise<Trust> {
  return buildTrustStore(shipped, await database.getAll('trust'));
}

/** Keeps each file that adds something, then throws for the first that does not. */
export async function addTrustFiles(database: Database, picked: readonly File[]): Promise<void> {
  const kept = await database.getAll('trust');
  const files = [];
  for (const file of picked) {
    const name = freeName(file.name, [...kept, ...files]);
    files.push({
      name,
      bytes: await readPicked(file, TRUST_FILE_LIMIT),
      savedAt: new Date(file.lastModified),
    });
  }
  // Judged together, since one file may be signed by a root in another.
  const { report } = await buildTrustStore(shipped, [...kept, ...files]);
  const judged = files.map((file) => ({
    file,
    cause: report.find(({ name }) => name === file.name)?.refused,
  }));
  for (const { file, cause } of judged)
    if (!cause) await writing(() => database.put('trust', file, file.name));
  const refused = judged.find(({ cause }) => cause);
  if (refused?.cause)
    throw new ChirographError(say('trustRefused', { name: refused.file.name, cause: refused.cause }));
}

/** Two issuers may both call their file `root.pem`, and one must not replace the other. */
function freeName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted;
  for (let copy = 2; taken.some((file) => file.name === name); copy++) name = `(${copy}) ${wanted}`;
  return name;
}
