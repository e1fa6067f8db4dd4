import { resolve } from 'node:path';
import type { Desk } from './desk.ts';
import { settingsOf } from './settings.ts';

export async function archiveFolderOf(desk: Desk): Promise<string> {
  return resolve(desk.home, (await settingsOf(desk)).archiveFolder);
}
