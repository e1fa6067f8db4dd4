// A salt is the only way to show later whose number a hash stands for, and no record holds it.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { readIfThere } from '../../archive/disk.ts';
import { writeDurably } from '../../archive/durable.ts';
import type { Disclosure } from '../../core/protocol/identity.ts';
import type { Contract } from '../../core/protocol/record.ts';
import { reveal } from '../../core/text/hidden.ts';
import type { Message } from '../../core/text/message.ts';
import type { Desk } from '../desk.ts';
import { say } from './messages.ts';

/** Writes the operator's salts where they can read them, and returns the notice that says where. */
export async function keepSalts(
  desk: Desk,
  { id, title }: Contract,
  disclosures: readonly Disclosure[],
): Promise<Message[]> {
  if (disclosures.length === 0) return [];
  const folder = join(desk.home, 'salts');
  const path = join(folder, `${id}.txt`);
  const lines = [
    say('saltsHeading', { title, id }),
    ...disclosures.map(({ kind, value, salt }) => say(`salt.${kind}`, { value, salt })),
  ];
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // Whoever makes an offer chooses its number, and may choose one that this desk has signed before.
  const earlier = (await readIfThere(path))?.toString() ?? '';
  await writeDurably(path, earlier + lines.map(({ text }) => `${reveal(text)}\n`).join(''));
  return [say('saltsKept', { path })];
}
