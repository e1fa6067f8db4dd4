// The marks of the lasting findings that were accepted at this desk. They are kept outside the archive, which must
// not be able to excuse itself.
import { join } from 'node:path';
import { z } from 'zod';
import { readIfThere } from '../../archive/disk.ts';
import { writeDurably } from '../../archive/durable.ts';
import { parseStored, VERSION } from '../../archive/stored-json.ts';

const schema = z.object({ marks: z.array(z.string()) });
const pathIn = (home: string) => join(home, 'accepted-findings.json');

/** A damaged file accepts nothing. */
export async function acceptedMarks(home: string): Promise<string[]> {
  const bytes = await readIfThere(pathIn(home));
  return (bytes && parseStored(schema, bytes, pathIn(home)))?.marks ?? [];
}

export async function acceptMarks(home: string, added: readonly string[]): Promise<void> {
  const marks = [...new Set([...(await acceptedMarks(home)), ...added])];
  await writeDurably(pathIn(home), `${JSON.stringify({ version: VERSION, marks })}\n`);
}
