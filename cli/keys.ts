// Opens the home's key for a command.
import { homeFolder } from '../archive/home.ts';
import { keyFolder } from '../archive/key-folder.ts';
import { ChirographError } from '../core/text/error.ts';
import type { OpenKey, Prompts } from '../native/key-kind.ts';
import { Keyring } from '../native/keyring.ts';
import type { StoredKey } from '../native/stored-key.ts';
import { say } from './key/messages.ts';
import { readSecret } from './key/secret-input.ts';
import { homeSettings } from './settings.ts';
import { printError } from './terminal.ts';

export interface KeyChoice {
  /** A key's id, or its start. */
  readonly key?: string | undefined;
  /** Use the practice key, and make it if there is none. */
  readonly practice?: boolean | undefined;
}

export async function homeKeyring(): Promise<Keyring> {
  return new Keyring(keyFolder(homeFolder()), (await homeSettings()).keys);
}

export function terminalPrompts(): Prompts {
  return { secret: readSecret, touch: (prompt) => prompt && printError(prompt.text) };
}

export async function chosenKey(keyring: Keyring, { key, practice = false }: KeyChoice): Promise<StoredKey> {
  const stored = key ? await keyring.find(key) : await keyring.current({ practice });
  if (stored && practice && stored.kind !== 'practice') {
    throw new ChirographError(say('practiceAndKey', { id: stored.id }));
  }
  if (stored) return stored;
  if (!practice) throw new ChirographError(say('noKey'));
  return keyring.create('practice', {}, terminalPrompts());
}

export async function withHomeKey<Result>(
  choice: KeyChoice,
  work: (key: OpenKey, stored: StoredKey) => Promise<Result>,
): Promise<Result> {
  const keyring = await homeKeyring();
  const stored = await chosenKey(keyring, choice);
  const key = await keyring.open(stored, terminalPrompts());
  try {
    return await work(key, stored);
  } finally {
    await key.close();
  }
}
