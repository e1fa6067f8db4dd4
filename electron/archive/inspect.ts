// The desk's check uses every witness within reach, and says which were not.
import type { Archive } from '../../archive/archive.ts';
import { lastBackup } from '../../archive/backup/status.ts';
import { centralHeads } from '../../archive/central/desk-link.ts';
import { centralOf } from '../../archive/central/push-status.ts';
import type { Witness } from '../../archive/check/audit.ts';
import { checkArchive } from '../../archive/check/check.ts';
import { examinerFor } from '../../archive/check/examine.ts';
import { say } from '../../archive/check/messages.ts';
import { backupWitness, copyWitness } from '../../archive/check/witnesses.ts';
import type { CounterReading } from '../../archive/checkpoint.ts';
import type { CheckReport, Progress } from '../../core/desk/archive-report.ts';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import type { NamedFile } from '../../core/desk/archive.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';

export interface Inspection {
  readonly trust: TrustStore;
  readonly copies: readonly NamedFile[];
  readonly accept: readonly string[];
  readonly counter?: CounterReading;
  readonly tpmTrouble?: Message;
}

export async function inspect(
  archive: Archive,
  inspection: Inspection,
  progress: Progress,
): Promise<CheckReport> {
  const { trust, copies, accept, counter, tpmTrouble } = inspection;
  const [{ id }, backup, central] = [
    await archive.head(),
    await lastBackup.read(archive),
    await centralOf(archive),
  ];
  const witnesses: Witness[] = await Promise.all(copies.map(({ name, bytes }) => copyWitness(name, bytes)));
  const missed = tpmTrouble
    ? [say('unusableWitness', { witness: say('witness.tpm'), cause: tpmTrouble })]
    : [];
  const consult = (witness: Message, asked: Promise<Witness[]>) =>
    asked.then(
      (answers) =>
        answers.length > 0 ? witnesses.push(...answers) : missed.push(say('foreignWitness', { witness })),
      (error: unknown) => missed.push(say('unusableWitness', { witness, cause: explain(error) })),
    );
  const name = say('witness.central');
  if (backup)
    await consult(
      say('witness.backup', { folder: backup.folder }),
      backupWitness(backup.folder, id).then((witness) => [witness]),
    );
  if (central)
    await consult(
      name,
      centralHeads(central, archive).then((heads) => heads.map((head) => ({ name, head }))),
    );
  const report = await checkArchive(archive, {
    examine: examinerFor('signatures', trust),
    witnesses,
    accept,
    counter,
    progress,
  });
  return { ...report, notes: [...report.notes, ...missed] };
}
