// Small notes that belong to this machine: the last backup, the central store, the last push.
import { join } from 'node:path';
import type { z } from 'zod';
import type { Archive } from './archive.ts';
import { readIfThere } from './disk.ts';
import { LOCAL } from './layout.ts';
import { parseStored, VERSION } from './stored-json.ts';

export interface LocalState<T> {
  /** Null when there is none, or it is damaged. */
  read(archive: Archive): Promise<T | null>;
  /** Null forgets it. */
  write(archive: Archive, value: T | null): Promise<void>;
}

export function localState<T extends object>(name: string, schema: z.ZodType<T>): LocalState<T> {
  const path = `${LOCAL}/${name}.json`;
  return {
    async read({ folder }) {
      const bytes = await readIfThere(join(folder, path));
      return bytes && parseStored(schema, bytes, join(folder, path));
    },
    write: (archive, value) =>
      archive.write((writer) =>
        value ? writer.replace(path, JSON.stringify({ version: VERSION, ...value })) : writer.remove(path),
      ),
  };
}
