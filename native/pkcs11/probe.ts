import { existsSync } from 'node:fs';
import type { KeySettings } from '../../core/desk/key-settings.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Device, Probe } from '../key-kind.ts';
import { USUAL_PKCS11_MODULES } from '../libraries.ts';
import { cardsOf, withModule, type Card } from './cards.ts';
import type { Place } from './holder.ts';
import { say } from './messages.ts';

export async function probe({ pkcs11Modules = [] }: KeySettings): Promise<Probe> {
  if (pkcs11Modules.length === 0) {
    const path = USUAL_PKCS11_MODULES.find((file) => existsSync(file));
    return { devices: [], problems: [path ? say('moduleFound', { path }) : say('noModule')] };
  }
  const [devices, problems]: [Device[], Message[]] = [[], []];
  for (const path of pkcs11Modules) {
    try {
      const cards = await withModule(path, cardsOf);
      devices.push(...cards.map((card) => describe(path, card)));
      if (cards.length === 0) problems.push(say('noCard', { path }));
    } catch (error) {
      problems.push(explain(error));
    }
  }
  return { devices, problems };
}

/** One card can show several PINs, each with the same serial number and its own label. */
export function placeOf({ id, label }: Device): Place {
  const [, module = '', serial = ''] = /^(.*)#(.*)#\d+$/s.exec(id) ?? [];
  return { module, serial, label };
}

function describe(module: string, { serial, label, slot, locked, lastTry, hardware, pinPad }: Card): Device {
  return {
    id: `${module}#${serial}#${slot}`,
    label,
    notes: [
      ...(locked ? [say('locked')] : lastTry ? [say('note.lastTry')] : []),
      say(hardware ? 'note.attestation' : 'note.software'),
    ],
    needs: pinPad ? [] : ['pin'],
  };
}
