// Names are self-declared, so the phone remembers which keys each has used, as SSH remembers hosts.
import { keyFingerprint } from '../../../core/crypto/public-key.ts';
import { initiatorOf, type SignedRecord } from '../../../core/protocol/record.ts';
import { writing, type Database } from './database.ts';

export type Familiarity = 'first-meeting' | 'known-key' | 'new-key';

export async function familiarityOf(database: Database, record: SignedRecord): Promise<Familiarity> {
  const { name, key } = initiatorOf(record);
  const known = await database.get('acquaintances', nameKey(name));
  if (!known) return 'first-meeting';
  return known.includes(keyFingerprint(key)) ? 'known-key' : 'new-key';
}

/** People sign practice offers without a thought, so those make no key familiar. */
export async function rememberInitiator(database: Database, record: SignedRecord): Promise<void> {
  if (record.contract.practice) return;
  const { name, key } = initiatorOf(record);
  const known = (await database.get('acquaintances', nameKey(name))) ?? [];
  await writing(() =>
    database.put('acquaintances', [...new Set([...known, keyFingerprint(key)])], nameKey(name)),
  );
}

/** Case, accents, spacing, punctuation and hidden characters do not make a new name. */
function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '');
}
