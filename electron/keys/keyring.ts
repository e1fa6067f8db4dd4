import { keyFolder } from '../../archive/key-folder.ts';
import { Keyring } from '../../native/keyring.ts';
import type { StoredKey } from '../../native/stored-key.ts';
import type { Desk } from '../desk.ts';
import { settingsOf } from '../settings.ts';

export async function keyringOf(desk: Desk): Promise<Keyring> {
  return new Keyring(keyFolder(desk.home), (await settingsOf(desk)).keys);
}

/** The key that signs next. Outside practice mode it is never the practice key. */
export async function currentKeyOf(desk: Desk): Promise<StoredKey | null> {
  const { practice } = await settingsOf(desk);
  const stored = await (await keyringOf(desk)).current({ practice });
  return stored?.kind === 'practice' && !practice ? null : stored;
}
