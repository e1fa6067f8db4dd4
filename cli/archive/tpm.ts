import type { JournalKey } from '../../archive/checkpoint.ts';
import { explain } from '../../core/text/error.ts';
import { homeKeyring } from '../keys.ts';
import { printError } from '../terminal.ts';
import { say } from './messages.ts';

export async function homeJournalKey(): Promise<JournalKey | null> {
  const keyring = await homeKeyring();
  const stored = await keyring.current();
  return stored && keyring.journalKey(stored);
}

/** A TPM that fails costs a warning, not the command. */
export async function withTpmIfAny<T>(step: (key: JournalKey) => Promise<T>): Promise<T | undefined> {
  try {
    const key = await homeJournalKey();
    return key ? await step(key) : undefined;
  } catch (error) {
    printError(say('tpmSkipped', { cause: explain(error) }).text);
    return undefined;
  }
}
