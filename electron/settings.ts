import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeDurably } from '../archive/durable.ts';
import {
  checkSettings,
  readSettings,
  SETTINGS_FILE,
  settingsCalls,
  type Settings,
} from '../core/desk/settings.ts';
import { ChirographError, explain } from '../core/text/error.ts';
import type { Desk } from './desk.ts';
import { implement } from './ipc/service.ts';
import { say } from './messages.ts';

let lastChange: Promise<unknown> = Promise.resolve();

/** Read afresh each time, so that an administrator's edit holds without a restart. */
export async function settingsOf({ home }: Desk): Promise<Settings> {
  const path = join(home, SETTINGS_FILE);
  try {
    return readSettings(await readFile(path));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return checkSettings({});
    const reason = cause instanceof ChirographError ? explain(cause) : String(cause);
    throw new ChirographError(say('unreadableSettings', { path, cause: reason }), { cause });
  }
}

/** Changes run one after another, so that none undoes another. */
export function changeSettings(desk: Desk, changes: Partial<Settings>): Promise<Settings> {
  const change = lastChange.then(async () => {
    const settings = checkSettings({ ...(await settingsOf(desk)), ...changes });
    await mkdir(desk.home, { recursive: true, mode: 0o700 });
    await writeDurably(join(desk.home, SETTINGS_FILE), `${JSON.stringify(settings, null, 2)}\n`);
    desk.emit('settings', forPage(settings));
    return settings;
  });
  lastChange = change.catch(() => undefined);
  return change;
}

export const service = implement(settingsCalls, (desk) => ({
  read: () => settingsOf(desk).then(forPage),
  async change(changes) {
    const now = await settingsOf(desk);
    const { consentToAddresses } = await import('./consent.ts');
    await consentToAddresses(desk, now, checkSettings({ ...now, ...changes }));
    return forPage(await changeSettings(desk, changes));
  },
}));

/** A page learns whether there is an administrator's PIN, and not its hash. */
const forPage = (settings: Settings): Settings => ({ ...settings, adminPin: settings.adminPin && 'set' });
