import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the desk and the command line keep `settings.json`, `keys/`, `trust/`, `templates/` and `logs/`. */
export function homeFolder(): string {
  const { CHIROGRAPH_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (CHIROGRAPH_HOME) return resolve(CHIROGRAPH_HOME);
  if (process.platform === 'win32')
    return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Chirograph');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Chirograph');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'chirograph');
}
