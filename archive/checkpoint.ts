// A seal signs the journal's head at no extra cost. A TPM can also sign it between seals, with no PIN, and it keeps
// a counter that no copy of the disk can set back.
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { keyFingerprint, type PublicKey } from '../core/crypto/public-key.ts';
import { lengthPrefixed } from '../core/protocol/encodings.ts';
import type { JournalHead } from '../core/protocol/record.ts';
import { signWith, type SigningKey } from '../core/protocol/signing-key.ts';
import type { Archive } from './archive.ts';
import { makeFolder, onDisk, readIfThere } from './disk.ts';
import { writeDurably } from './durable.ts';
import { uuid } from './entry.ts';
import { LOCAL } from './layout.ts';
import { withLock } from './lock.ts';
import { parseStored, VERSION } from './stored-json.ts';

export interface JournalKey extends SigningKey {
  readCounter(): Promise<number>;
  advanceCounter(): Promise<number>;
}

/** The journal that a counter serves, and the value of its first checkpoint there. */
const claimSchema = z.object({ version: z.literal(VERSION), journal: uuid, first: z.int() });
type Claim = z.infer<typeof claimSchema>;

export interface CounterReading {
  readonly key: PublicKey;
  readonly value: number;
  readonly claim: Claim | null;
}

export function checkpointMessage({ id, sequence, head }: JournalHead, counter: number | null): string {
  return `CHECKPOINT:${lengthPrefixed('checkpoint', [id, String(sequence), head, String(counter ?? '')])}`;
}

/**
 * Signs the head unless the last entry is a checkpoint already. The entry promises the counter's next value before
 * the counter moves, so a crash can leave the counter behind the journal, but never ahead of it.
 */
export function checkpoint(archive: Archive, key: JournalKey, home: string): Promise<boolean> {
  const local = join(archive.folder, LOCAL);
  return onDisk(archive.folder, async () => {
    await makeFolder(local);
    return withLock(join(local, 'checkpoint.lock'), async () => {
      const journal = await archive.journal();
      const signed = journal.head;
      const last = signed.sequence > 0 ? await journal.entryAt(signed.sequence) : null;
      const covered = last?.kind === 'checkpoint' && last.signed.sequence === last.sequence - 1;
      if (signed.sequence === 0 || covered) return false;

      const reading = await readCounter(key, home);
      const counter = (reading.claim?.journal ?? signed.id) === signed.id ? reading.value + 1 : null;
      const { value: signature } = await signWith(key, checkpointMessage(signed, counter));
      const event = { kind: 'checkpoint', key: key.key, signed, counter, signature } as const;
      await archive.write((writer) => writer.append(event, {}));
      if (counter === null) return true;
      if (!reading.claim)
        await claimCounter(key, home, { version: VERSION, journal: signed.id, first: counter });
      await key.advanceCounter();
      return true;
    });
  });
}

export async function readCounter(key: JournalKey, home: string): Promise<CounterReading> {
  const path = claimPath(key, home);
  const bytes = await readIfThere(path);
  return {
    key: key.key,
    value: await key.readCounter(),
    claim: bytes && parseStored(claimSchema, bytes, path),
  };
}

/** A counter serves the first journal that it signs. Shared by two, it would show each as having gone back. */
async function claimCounter(key: JournalKey, home: string, claim: Claim): Promise<void> {
  await makeFolder(dirname(claimPath(key, home)));
  await writeDurably(claimPath(key, home), JSON.stringify(claim));
}

const claimPath = ({ key }: JournalKey, home: string) =>
  join(home, 'counters', keyFingerprint(key).replaceAll(' ', ''));
