import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeDurably } from './durable.ts';

/** The home's `keys/`, which only its owner can read. The desk and the command line share it. */
export function keyFolder(home: string) {
  const path = join(home, 'keys');
  return {
    path,
    async names(): Promise<string[]> {
      try {
        return await readdir(path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
        throw error;
      }
    },
    read: (name: string): Promise<Uint8Array> => readFile(join(path, name)),
    async write(name: string, text: string): Promise<void> {
      await mkdir(path, { recursive: true, mode: 0o700 });
      await writeDurably(join(path, name), text);
    },
  };
}
