import { join } from 'node:path';
import { recordFiles, type Bundle } from '../core/protocol/bundle.ts';
import { writeOutput } from './files.ts';
import { say } from './messages.ts';
import { printError } from './terminal.ts';

/** A stranger chose the names, so each is made plain and put behind the start of its file's hash. */
export async function saveFiles({ record, files }: Bundle, folder: string): Promise<void> {
  for (const { name, sha256 } of recordFiles(record)) {
    const bytes = files.get(sha256);
    if (!bytes) continue;
    const plain = Array.from(name.replace(/[^\p{L}\p{M}\p{N}._ -]/gu, '_'))
      .slice(-60)
      .join('');
    const path = join(folder, `${sha256.slice(0, 8)}-${plain}`);
    await writeOutput(path, bytes);
    printError(say('wrote', { path }).text);
  }
}
