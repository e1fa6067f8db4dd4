import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { keyCalls, type KeyCard } from '../../core/desk/keys.ts';
import type { Keyring } from '../../native/keyring.ts';
import type { Prompts } from '../../native/prompts.ts';
import type { StoredKey } from '../../native/stored-key.ts';
import type { Desk } from '../desk.ts';
import { chooseFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { changeSettings, settingsOf } from '../settings.ts';
import { installStatement, saveRequest, saveResponse } from './enrolment.ts';
import { currentKeyOf, keyringOf } from './keyring.ts';
import { withPrompts } from './prompts.ts';

export const service = implement(keyCalls, (desk) => ({
  list: () => keyCards(desk),
  probe: async (kind) => (await keyringOf(desk)).probe(kind),
  async create({ kind, device }) {
    const keyring = await keyringOf(desk);
    await withPrompts(desk, (prompts) => keyring.create(kind, { device }, prompts));
  },
  addModule: () => addModule(desk),
  changePin: (id) => onKey(desk, id, (keyring, stored, prompts) => keyring.changePin(stored, prompts)),
  retire: ({ id, deviceGone }) =>
    onKey(desk, id, (keyring, stored, prompts) => keyring.retire(stored, prompts, { deviceGone })),
  importCertificates: ({ id, files }) =>
    onKey(desk, id, (keyring, stored, prompts) => keyring.importCertificates(stored, files, prompts)),
  saveRequest: (id) => saveRequest(desk, id),
  saveResponse: ({ id, file }) => saveResponse(desk, id, file),
  installStatement: ({ id, file }) => installStatement(desk, id, file),
}));

async function addModule(desk: Desk): Promise<void> {
  const module = await chooseFile(desk);
  if (!module) return;
  const { keys } = await settingsOf(desk);
  await changeSettings(desk, {
    keys: { ...keys, pkcs11Modules: [...new Set(keys.pkcs11Modules).add(module)] },
  });
}

async function keyCards(desk: Desk): Promise<KeyCard[]> {
  const current = await currentKeyOf(desk);
  const keys = await (await keyringOf(desk)).list();
  return keys.map(({ id, kind, label, key, createdAt, retiredAt }) => ({
    id,
    kind,
    label,
    createdAt,
    retiredAt,
    fingerprint: keyFingerprint(key),
    current: id === current?.id,
  }));
}

/** Returns nothing, since a stored key holds what no page may see. */
async function onKey(
  desk: Desk,
  id: string,
  work: (keyring: Keyring, stored: StoredKey, prompts: Prompts) => Promise<unknown>,
): Promise<void> {
  const keyring = await keyringOf(desk);
  const stored = await keyring.find(id);
  await withPrompts(desk, (prompts) => work(keyring, stored, prompts));
}
