import { openArchive } from '../../archive/archive.ts';
import { setupCalls } from '../../core/desk/setup.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import { current } from '../ceremony/state.ts';
import type { Desk } from '../desk.ts';
import { chooseFile, chooseFolder, saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { changeSettings } from '../settings.ts';
import { say } from './messages.ts';
import { provision, provisioningOf, readSettingsFile } from './provisioning.ts';
import { renderSign } from './sign.ts';

export const service = implement(setupCalls, (desk) => ({
  archiveFolder: () => archiveFolderOf(desk),
  chooseArchiveFolder: () => chooseArchiveFolder(desk),
  sign: ({ name }) => renderSign(desk, name),
  saveSign: async ({ name }) => saveFile(desk, 'get-the-app.pdf', await renderSign(desk, name)),
  exportSettings: async () => saveFile(desk, 'chirograph-settings.json', await provisioningOf(desk)),
  importSettings: () => importSettings(desk),
}));

async function chooseArchiveFolder(desk: Desk): Promise<string | null> {
  const ceremony = current();
  if (ceremony.step !== 'idle' || ceremony.waiting.length > 0) throw new ChirographError(say('contractOpen'));
  const archiveFolder = await chooseFolder(desk);
  if (!archiveFolder) return null;
  // A folder that cannot be an archive is refused now, and not at the first contract.
  await openArchive(archiveFolder, { create: true });
  await changeSettings(desk, { archiveFolder });
  return archiveFolder;
}

/** The file may name libraries to load, so it comes from the system's dialog and never from the page. */
async function importSettings(desk: Desk): Promise<string | null> {
  const path = await chooseFile(desk);
  if (!path) return null;
  try {
    await provision(desk, await readSettingsFile(path));
  } catch (cause) {
    throw new ChirographError(say('notApplied', { path, cause: explain(cause) }), { cause });
  }
  return path;
}
