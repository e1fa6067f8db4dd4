// What `doctor` finds on this machine. It asks for no PIN and changes nothing.
import { homeFolder } from '../../archive/home.ts';
import { keyFolder } from '../../archive/key-folder.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Probe } from '../../native/key-kind.ts';
import { Keyring } from '../../native/keyring.ts';
import { LIBRARIES, loadLibrary, type LibraryName } from '../../native/libraries.ts';
import { homeKeyring } from '../keys.ts';
import { listingOf } from './listing.ts';

export const HARDWARE = ['tpm', 'fido2', 'pkcs11'] as const;

export interface Examination extends Record<(typeof HARDWARE)[number], Probe> {
  readonly home: string;
  /** Files of the home that cannot be read. */
  readonly problems: readonly Message[];
  readonly libraries: readonly { name: string; path: string | null; problem: Message | null }[];
  readonly keys: readonly (ReturnType<typeof listingOf> & { problem: Message | null })[];
}

export async function examine(): Promise<Examination> {
  const home = homeFolder();
  const problems: Message[] = [];
  const noting =
    <Fallback>(fallback: Fallback) =>
    (error: unknown) => {
      problems.push(explain(error));
      return fallback;
    };
  const keyring = await homeKeyring().catch(noting(new Keyring(keyFolder(home), {})));
  return {
    home,
    problems,
    libraries: await Promise.all(Object.keys(LIBRARIES).map((name) => library(name as LibraryName, keyring))),
    tpm: await keyring.probe('tpm'),
    fido2: await keyring.probe('fido2'),
    pkcs11: await keyring.probe('pkcs11'),
    keys: await keysOf(keyring).catch(noting([])),
  };
}

function library(name: LibraryName, { settings }: Keyring) {
  return loadLibrary(name, settings).then(
    ({ path }) => ({ name, path, problem: null }),
    (error: unknown) => ({ name, path: null, problem: explain(error) }),
  );
}

async function keysOf(keyring: Keyring): Promise<Examination['keys']> {
  const current = await keyring.current();
  const keys = [];
  for (const stored of await keyring.list()) {
    keys.push({
      ...listingOf(stored, current),
      problem: stored.retiredAt ? null : await keyring.check(stored),
    });
  }
  return keys;
}
