import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../archive/home.ts';
import { checkSettings, readSettings, SETTINGS_FILE, type Settings } from '../core/desk/settings.ts';
import { readInput } from './files.ts';

const SETTINGS_LIMIT = 4_000_000;

/** The desk's settings, or the defaults where there is no desk. */
export async function homeSettings(): Promise<Settings> {
  const file = join(homeFolder(), SETTINGS_FILE);
  return existsSync(file) ? readSettings(await readInput(file, SETTINGS_LIMIT)) : checkSettings({});
}
