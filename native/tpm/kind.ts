import { ChirographError } from '../../core/text/error.ts';
import type { Device, KeyKind } from '../key-kind.ts';
import { withTpm, type Tpm } from './connection.ts';
import { heldCertificates } from './endorsement.ts';
import { tpmDataOf } from './key-data.ts';
import { create, destroy } from './lifecycle.ts';
import { say } from './messages.ts';
import { changePin } from './pin.ts';
import { open } from './signer.ts';
import { labelOf, statusOf } from './status.ts';
import { tctiOf } from './tcti.ts';

export const kind: KeyKind = {
  probe: async (settings) => ({
    devices: [await withTpm(settings, (tpm) => describe(tpm, tctiOf(settings)))],
    problems: [],
  }),
  create,
  open,
  async check(stored, settings) {
    if ((await withTpm(settings, statusOf)).endorsementPassword && !tpmDataOf(stored).endorsementPassword) {
      throw new ChirographError(say('endorsementPasswordChanged'));
    }
  },
  changePin: (stored, context) => changePin(tpmDataOf(stored), stored.label, context),
  destroy,
};

async function describe(tpm: Tpm, id: string): Promise<Device> {
  const { ownerPassword, endorsementPassword, lockout, triesLeft } = await statusOf(tpm);
  const keys = (await heldCertificates(tpm)).map(({ slot }) => slot.name).join(', ');
  return {
    id,
    label: await labelOf(tpm),
    notes: [
      lockout ?? say('note.tries', { count: triesLeft }),
      keys ? say('note.certificates', { keys }) : say('note.noCertificate'),
      ...(ownerPassword ? [say('note.ownerPassword')] : []),
      ...(endorsementPassword ? [say('note.endorsementPassword')] : []),
    ],
    needs: [
      ...(ownerPassword ? (['owner-password'] as const) : []),
      ...(endorsementPassword ? (['endorsement-password'] as const) : []),
      'new-pin',
    ],
  };
}
