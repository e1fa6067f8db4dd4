import { readFile, stat } from 'node:fs/promises';
import { addTrustFile, readTrustFiles, shippedRoots, trustFolder } from '../../archive/trust-folder.ts';
import { PROVISIONING_LIMIT, readProvisioning, writeProvisioning } from '../../core/desk/provisioning.ts';
import { checkSettings } from '../../core/desk/settings.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';
import { changeSettings, settingsOf } from '../settings.ts';
import { listTemplates, saveTemplate } from '../templates/folder.ts';
import { say } from './messages.ts';

export async function readSettingsFile(path: string): Promise<Uint8Array> {
  if ((await stat(path)).size > PROVISIONING_LIMIT) throw new ChirographError(say('tooLarge'));
  return readFile(path);
}

/** It deletes nothing. A template that the file's list leaves out stays, but loses its approval. */
export async function provision(desk: Desk, file: Uint8Array): Promise<void> {
  const { settings, templates, trust } = await readProvisioning(file, await shippedRoots());
  checkSettings({ ...(await settingsOf(desk)), ...settings });
  for (const trusted of trust) await addTrustFile(trustFolder(desk.home), trusted);
  if (templates) {
    const withdrawn = (await listTemplates(desk.home)).templates
      .filter(({ id, approved }) => approved && !templates.some((given) => given.id === id))
      .map((template) => ({ ...template, approved: false }));
    for (const template of [...withdrawn, ...templates]) await saveTemplate(desk.home, template);
  }
  await changeSettings(desk, settings);
  log(desk.home, 'provisioned');
}

export async function provisioningOf(desk: Desk): Promise<string> {
  const { templates } = await listTemplates(desk.home);
  return writeProvisioning(await settingsOf(desk), templates, await readTrustFiles(trustFolder(desk.home)));
}
