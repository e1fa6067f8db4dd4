// Finds every message that a screen can show. The command line's own messages stay in English.
import { readdirSync } from 'node:fs';
import type { Catalogue, Wording } from '../core/text/message.ts';

const FOLDERS = ['core', 'native', 'archive', 'electron', 'renderer'];

/** English wordings by code. Throws if two catalogues claim one code. */
export async function screenWordings(): Promise<Record<string, Wording>> {
  const wordings: Record<string, Wording> = {};
  for (const { area, wordings: declared } of new Set(await catalogues())) {
    for (const [key, wording] of Object.entries(declared)) {
      if (`${area}.${key}` in wordings) throw new Error(`The message ${area}.${key} is declared twice.`);
      wordings[`${area}.${key}`] = wording;
    }
  }
  return wordings;
}

async function catalogues(): Promise<Catalogue<Record<string, Wording>>[]> {
  const files = FOLDERS.flatMap((name) => {
    const folder = new URL(`../${name}/`, import.meta.url);
    const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
    return paths.filter((path) => path.endsWith('messages.ts')).map((path) => new URL(path, folder).href);
  });
  const modules = await Promise.all(files.map((file) => import(file) as Promise<object>));
  return modules.flatMap((module): unknown[] => Object.values(module)).filter(isCatalogue);
}

const isCatalogue = (value: unknown): value is Catalogue<Record<string, Wording>> =>
  typeof value === 'function' && 'wordings' in value;
