// Turns what a person holds, a visitor's copy or a backup, into a witness of the journal's head.
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { readBundle } from '../../core/pdf/extract.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { initiatorOf } from '../../core/protocol/record.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { findBackup } from '../backup/manifest.ts';
import type { Witness } from './audit.ts';
import { say } from './messages.ts';

export async function copyWitness(name: string, bytes: Uint8Array): Promise<Witness> {
  try {
    const { record } = await checkBundle(readBundle(bytes), EMPTY_TRUST);
    const fingerprint = keyFingerprint(initiatorOf(record).key);
    const { contract, seal } = record;
    return {
      name: say('witness.copy', { name, fingerprint }),
      head: seal?.journal ?? null,
      ...(seal && { sealed: { contract: contract.id, finalHash: seal.finalHash } }),
    };
  } catch (cause) {
    throw new ChirographError(
      say('unusableWitness', { witness: say('witness.file', { name }), cause: explain(cause) }),
      { cause },
    );
  }
}

export async function backupWitness(place: string, journalId?: string): Promise<Witness> {
  const { folder, manifest } = await findBackup(place, journalId);
  return { name: say('witness.backup', { folder }), head: manifest.head };
}
