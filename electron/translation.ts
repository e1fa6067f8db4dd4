import { readFile } from 'node:fs/promises';
import { unlessMissing } from '../archive/disk.ts';
import type { Language } from '../core/text/languages.ts';
import type { Translation } from '../core/text/message.ts';

/** For text that the main process shows or prints itself. A language with no file is shown in English. */
export async function translationInto(language: Language): Promise<Translation & { language: Language }> {
  const file = new URL(`../assets/translations/${language}.json`, import.meta.url);
  const wordings = JSON.parse(await unlessMissing(readFile(file, 'utf8'), '{}')) as Translation['wordings'];
  return { language, wordings };
}
