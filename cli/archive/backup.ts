import type { Command } from 'commander';
import type { Passphrase } from '../../archive/backup/backup-key.ts';
import { backupStatus } from '../../archive/backup/status.ts';
import { centralStatus } from '../../archive/central/push-status.ts';
import { decodeUnicode } from '../../core/encoding/unicode-file.ts';
import { zonedTime } from '../../core/protocol/time.ts';
import { readInput } from '../files.ts';
import { readSecret } from '../key/secret-input.ts';
import { homeSettings } from '../settings.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';
import { printReport } from './check.ts';
import { say } from './messages.ts';
import { archiveOf, folderOf, SMALL_FILE, subcommand, type Where } from './options.ts';

export function defineBackup(parent: Command): void {
  subcommand(parent, 'backup', 'back up to a folder or drive, encrypted with age')
    .requiredOption('--to <dir>', 'the folder or drive')
    .option('--recipient <key>', 'encrypt to this age public key, and ask for no passphrase')
    .action(backUpTo);

  subcommand(parent, 'restore', 'make the archive again from a backup')
    .requiredOption('--from <dir>', 'the folder or drive that the backup was made to')
    .option('--identity <file>', 'an age identity file, for a backup made with --recipient')
    .option('--set-aside', 'move an archive that is in the way to a folder beside it')
    .action(restoreFrom);

  subcommand(parent, 'status', 'show the journal’s head, the last backup and the last push')
    .option('--json', 'print one line of JSON')
    .action(status);
}

async function askPassphrase(isNew: boolean): Promise<Passphrase> {
  const prompt = say(isNew ? 'newPassphrase' : 'passphrase');
  return { passphrase: await readSecret({ kind: isNew ? 'new-pin' : 'pin', prompt }) };
}

async function backUpTo(options: Where & { to: string; recipient?: string }): Promise<void> {
  const { backUp, backupFolderIn } = await import('../../archive/backup/backup.ts');
  const { hasPassphrase } = await import('../../archive/backup/backup-key.ts');
  const [archive, { to, recipient }] = [await archiveOf(options), options];
  const isNew = !(await hasPassphrase(await backupFolderIn(archive, to)));
  const { folder, head, problems } = await backUp(
    archive,
    to,
    recipient ? { recipient } : await askPassphrase(isNew),
  );
  for (const problem of problems) printError(problem.text);
  print(say('backedUp', { folder, count: head.sequence }).text);
  if (problems.length > 0) process.exitCode = EXIT.failed;
}

async function restoreFrom(
  options: Where & { from: string; identity?: string; setAside?: boolean },
): Promise<void> {
  const { restore } = await import('../../archive/backup/restore.ts');
  const { findBackup } = await import('../../archive/backup/manifest.ts');
  const [folder, backup] = [await folderOf(options), await findBackup(options.from)];
  const opener = options.identity
    ? { identities: decodeUnicode(await readInput(options.identity, SMALL_FILE)) }
    : await askPassphrase(false);
  const { madeAt, report, setAsideAs, returned } = await restore(backup.folder, folder, opener, options);
  print(say('restored', { time: zonedTime(madeAt), folder, sequence: report.head.sequence }).text);
  if (setAsideAs) print(say('setAside', { folder: setAsideAs }).text);
  for (const { id } of returned) print(say('returned', { id }).text);
  printReport(report);
}

async function status(options: Where): Promise<void> {
  const archive = await archiveOf(options);
  const backup = await backupStatus(archive, (await homeSettings()).backupDays);
  const [head, central] = [await archive.head(), await centralStatus(archive)];
  if (options.json) return printJson({ head, backup, central });
  const { last, waiting } = backup;
  print(say('statusHead', { id: head.id, count: head.sequence, head: head.head }).text);
  print(
    (last
      ? say('statusBackup', { time: zonedTime(last.at), folder: last.folder, waiting })
      : say('statusNoBackup')
    ).text,
  );
  if (backup.overdue) print(say('statusOverdue').text);
  if (central.address)
    print(say('statusCentral', { address: central.address, waiting: central.waiting }).text);
}
