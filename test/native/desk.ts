// What the tests of every kind of key share: a keyring in a new home, and a ceremony with real time.
import { randomBytes } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { keyFolder } from '../../archive/key-folder.ts';
import { loadTrust } from '../../archive/trust-folder.ts';
import { named } from '../../core/protocol/identity.ts';
import { Keyring } from '../../native/keyring.ts';
import { answering } from '../../native/prompts.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';

export const PIN = 'front desk 1';
export const withPin = (pin = PIN, rest = {}) => answering({ pin, 'new-pin': pin }, rest);
export const failure = (code: string, text = '') => ({ code, message: expect.stringContaining(text) });

export function keyringWith(settings, home = scratchFolder()) {
  return Object.assign(new Keyring(keyFolder(home), settings), { home });
}

export function stoppedAfterTest(rig) {
  onTestFinished(() => rig.stop());
  return rig;
}

export async function environmentTrusting(...folders: string[]) {
  return { trust: (await loadTrust(folders)).trust, random: randomBytes, now: () => new Date() };
}

const deskWith = (key) => ({ key, identity: named('Front desk'), device: 'desk' });

/** The sealed result of a ceremony between a desk with this key and a phone. */
export async function sealWith(key, ...trustFolders: string[]) {
  const environment = await environmentTrusting(...trustFolders);
  return (await runCeremony({ parties: [deskWith(key), softwareParty('Visitor')], environment })).sealed;
}

/** The sealed result of a ceremony in which a visitor signs at a practice desk with this key. */
export async function sealAtDesk(key, ...trustFolders: string[]) {
  const visitor = { key, identity: named('Visitor'), device: 'desk', screen: 'initiator' };
  const environment = await environmentTrusting(...trustFolders);
  return (await runCeremony({ parties: [softwareParty('Front desk', 'desk'), visitor], environment })).sealed;
}
