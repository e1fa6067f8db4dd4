import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { say as cliWords } from '../messages.ts';
import { say } from './messages.ts';

/** One thing to check: a file, the pictures of one printout, or a folder that gave nothing. */
export interface Input {
  readonly path: string;
  readonly pictures?: readonly string[];
  readonly problem?: Message;
}

/** Those that cannot be decoded are here too, so that they are refused as pictures and not as records. */
const PICTURE = /\.(png|jpe?g|jfif|tiff?|bmp|gif|webp|hei[cf]|avif)$/i;

export const isPdfName = (path: string): boolean => /\.pdf$/i.test(path);

/**
 * Folders are searched for .pdf and .json files. All the pictures that are named are taken as one printout, and with
 * `printout` so are the PDFs. That takes asking: a signed PDF stripped of its record must not pass by its codes.
 */
export async function inputsOf(
  paths: readonly string[],
  printout = false,
): Promise<{ inputs: Input[]; hasFolder: boolean }> {
  const inputs: Input[] = [];
  const pictures: string[] = [];
  let hasFolder = false;
  for (const path of paths) {
    if ((await stat(path).catch(() => undefined))?.isDirectory()) {
      const before = inputs.length;
      await collect(path, inputs);
      if (inputs.length === before) inputs.push({ path, problem: say('noContracts') });
      hasFolder = true;
    } else if (PICTURE.test(path) || (printout && isPdfName(path))) {
      if (pictures.push(path) === 1) inputs.push({ path, pictures });
    } else {
      inputs.push({ path });
    }
  }
  return { inputs, hasFolder };
}

/** Links to folders are not followed, so a loop cannot trap the search. Nor is a pipe opened, which could block it. */
async function collect(folder: string, inputs: Input[]): Promise<void> {
  try {
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) await collect(path, inputs);
      else if (/\.(pdf|json)$/i.test(entry.name) && (entry.isFile() || (await isFileOrGone(path))))
        inputs.push({ path });
    }
  } catch (error) {
    inputs.push({ path: folder, problem: cliWords('cannotRead', { path: folder, cause: explain(error) }) });
  }
}

const isFileOrGone = (path: string) =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => true,
  );
