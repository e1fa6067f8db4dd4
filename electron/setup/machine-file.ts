// The settings file that an administrator puts on every machine. It is applied at each start after it has changed.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Desk } from '../desk.ts';
import { recall, remember } from '../kiosk/memory.ts';
import { log } from '../log.ts';
import { say } from './messages.ts';

function machineFile(): string {
  const { CHIROGRAPH_MACHINE_SETTINGS, ProgramData = 'C:\\ProgramData' } = process.env;
  if (CHIROGRAPH_MACHINE_SETTINGS) return CHIROGRAPH_MACHINE_SETTINGS;
  if (process.platform === 'win32') return join(ProgramData, 'Chirograph', 'settings.json');
  if (process.platform === 'darwin') return '/Library/Application Support/Chirograph/settings.json';
  return '/etc/chirograph/settings.json';
}

/** Returns why it could not. The desk then keeps the settings it had, so one bad file does not stop every kiosk. */
export async function applyMachineFile(desk: Desk): Promise<Message | null> {
  const path = machineFile();
  if (!existsSync(path)) return null;
  try {
    const { provision, readSettingsFile } = await import('./provisioning.ts');
    const file = await readSettingsFile(path);
    const provisioned = createHash('sha256').update(file).digest('hex');
    if (provisioned === (await recall(desk.home)).provisioned) return null;
    await provision(desk, file);
    await remember(desk.home, { provisioned });
    return null;
  } catch (error) {
    log(desk.home, 'failure', explain(error).code);
    return say('notApplied', { path, cause: explain(error) });
  }
}
