import { app } from 'electron';
import { createHash } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeDurably } from '../../archive/durable.ts';

export async function startAtLogin(home: string, wanted: boolean): Promise<void> {
  const program = process.env.APPIMAGE ?? process.execPath;
  const args = [
    ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : []),
    ...(app.isPackaged ? [] : [fileURLToPath(new URL('../main.js', import.meta.url))]),
  ];
  if (process.platform !== 'linux')
    return app.setLoginItemSettings({ openAtLogin: wanted, path: program, args });

  const folder = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart');
  // Named after the home folder, so that a desk on another one leaves this entry alone.
  const path = join(
    folder,
    `chirograph-${createHash('sha256').update(home).digest('hex').slice(0, 8)}.desktop`,
  );
  if (!wanted) return rm(path, { force: true });
  const command = ['env', `CHIROGRAPH_HOME=${home}`, program, ...args].map(quoted).join(' ');
  await mkdir(folder, { recursive: true });
  await writeDurably(path, `[Desktop Entry]\nType=Application\nName=Chirograph\nExec=${command}\n`, 0o644);
}

/** Desktop Entry Specification, "The Exec key": an argument is quoted, and the result is escaped as a string. */
function quoted(argument: string): string {
  const escaped = argument.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%');
  return `"${escaped.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}"`;
}
