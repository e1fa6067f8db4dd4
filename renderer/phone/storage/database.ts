import { openDB, type IDBPDatabase } from 'idb';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from '../messages.ts';
import { VERSION, type Schema } from './schema.ts';

export type Database = IDBPDatabase<Schema>;

/** A write is on the disk before the screen goes on. */
export const DURABLE = { durability: 'strict' } as const;

export async function openDatabase(practice: boolean): Promise<Database> {
  try {
    const database: Database = await openDB<Schema>(
      practice ? 'chirograph-practice' : 'chirograph',
      VERSION,
      {
        upgrade(fresh) {
          for (const name of ['profile', 'contracts', 'files', 'acquaintances', 'trust'] as const)
            fresh.createObjectStore(name);
        },
        blocking: () => database.close(),
      },
    );
    return database;
  } catch (cause) {
    const newer = cause instanceof DOMException && cause.name === 'VersionError';
    throw new ChirographError(newer ? say('newerStorage') : say('noStorage', { cause: String(cause) }), {
      cause,
    });
  }
}

/** Runs a write, words its failure, and asks the browser not to clear what was written. */
export async function writing(write: () => Promise<unknown>): Promise<void> {
  try {
    await write();
  } catch (cause) {
    if (cause instanceof ChirographError) throw cause;
    const taken = cause instanceof DOMException && cause.name === 'ConstraintError';
    throw new ChirographError(
      taken ? say('changedElsewhere') : say('cannotStore', { cause: String(cause) }),
      { cause },
    );
  }
  // Not awaited: Firefox asks its user first.
  navigator.storage?.persist?.().catch(() => false);
}
