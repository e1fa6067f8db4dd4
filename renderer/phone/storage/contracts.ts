import type { Bundle } from '../../../core/protocol/bundle.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from '../messages.ts';
import { DURABLE, writing, type Database } from './database.ts';
import type { KeptContract } from './schema.ts';

export type Kept = KeptContract & Bundle;
type Notes = Omit<KeptContract, 'record'>;

export function standingOf({ record, index }: KeptContract): 'sealed' | 'offered' | 'unconfirmed' {
  if (record.seal) return 'sealed';
  return index === 0 ? 'offered' : 'unconfirmed';
}

export const signedAtOf = ({ record, index }: KeptContract): string => record.signers[index]?.signedAt ?? '';

/** The latest first. */
export async function listContracts(database: Database): Promise<KeptContract[]> {
  return (await database.getAll('contracts')).sort((a, b) => signedAtOf(b).localeCompare(signedAtOf(a)));
}

export async function findContract(database: Database, id: string): Promise<Kept | undefined> {
  const [contract, files] = await Promise.all([database.get('contracts', id), database.get('files', id)]);
  return contract && { ...contract, files: files ?? new Map() };
}

/** Fails if the contract is there already, so not even two tabs can give two answers to one offer. */
export async function addContract(
  database: Database,
  { record, files }: Bundle,
  notes: Notes,
): Promise<Kept> {
  const { id } = record.contract;
  await writing(() => {
    const transaction = database.transaction(['contracts', 'files'], 'readwrite', DURABLE);
    return Promise.all([
      transaction.objectStore('contracts').add({ ...notes, record }, id),
      transaction.objectStore('files').put(compact(files), id),
      transaction.done,
    ]);
  });
  return { ...notes, record, files };
}

export function changeContract(
  database: Database,
  id: string,
  { files, ...changes }: Partial<Kept>,
): Promise<void> {
  return writing(async () => {
    const transaction = database.transaction(['contracts', 'files'], 'readwrite', DURABLE);
    const contracts = transaction.objectStore('contracts');
    const before = await contracts.get(id);
    // Another tab may have removed or sealed it meanwhile, and a seal is never replaced.
    if (!before || (before.record.seal && changes.record)) throw new ChirographError(say('changedElsewhere'));
    await Promise.all([
      contracts.put({ ...before, ...changes }, id),
      files && transaction.objectStore('files').put(compact(files), id),
      transaction.done,
    ]);
  });
}

/** A PDF saved before the seal is not the copy that counts. */
export function keepSealed(database: Database, { record, files }: Bundle): Promise<void> {
  return changeContract(database, record.contract.id, { record, files, pdfSaved: false });
}

export async function removeContract(database: Database, id: string): Promise<void> {
  const transaction = database.transaction(['contracts', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('contracts').delete(id),
    transaction.objectStore('files').delete(id),
    transaction.done,
  ]);
}

/** A file is often a view into a whole message, and the browser would store all that lies behind it. */
function compact(files: Bundle['files']): Bundle['files'] {
  return new Map([...files].map(([hash, bytes]) => [hash, bytes.slice()]));
}
