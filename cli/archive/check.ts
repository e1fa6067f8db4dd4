import { stat } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import type { Witness } from '../../archive/check/audit.ts';
import { checkArchive } from '../../archive/check/check.ts';
import { say as checkWords } from '../../archive/check/messages.ts';
import { headlineOf, remarksOf } from '../../archive/check/summary.ts';
import { checkpoint, readCounter } from '../../archive/checkpoint.ts';
import { homeFolder } from '../../archive/home.ts';
import type { CheckReport } from '../../core/desk/archive-report.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';
import { trustFor, withTrustOption, type TrustOptions } from '../trust.ts';
import { atHeadOffice } from './head-office.ts';
import { say } from './messages.ts';
import { acrossDesks, addressOf, archiveOf, subcommand, type Where } from './options.ts';
import { homeJournalKey, withTpmIfAny } from './tpm.ts';

interface Options extends Where, TrustOptions {
  readonly against?: readonly string[];
  readonly againstCentral?: string | true;
  readonly accept?: readonly string[];
  readonly quick?: boolean;
  readonly pages?: boolean;
}

export function defineCheck(parent: Command): void {
  withTrustOption(acrossDesks(subcommand(parent, 'check', 'name whatever was changed, removed or reordered')))
    .option('--against <path...>', 'also compare the journal with visitors’ copies or backup folders')
    .addOption(
      new Option('--against-central [file|url]', 'also compare it with the central store').conflicts(
        'central',
      ),
    )
    .option('--accept <mark...>', 'pass these lasting findings, such as a restore, whose cause you know')
    .option('--quick', 'check hashes, and verify no contract')
    .addOption(new Option('--pages', 'also draw each PDF again and compare its pages').conflicts('quick'))
    .option('--json', 'print one line of JSON a journal')
    .action(check);

  subcommand(parent, 'checkpoint', 'have the TPM sign the journal as it stands').action(
    async (options: Where) => {
      const [archive, key] = [await archiveOf(options), await homeJournalKey()];
      if (!key) throw new ChirographError(say('noTpmKey'));
      const head = await archive.head();
      print(
        ((await checkpoint(archive, key, homeFolder())) ? say('checkpointed', head) : say('alreadySigned'))
          .text,
      );
    },
  );
}

export function printReport(report: CheckReport, json = false): void {
  if (!report.ok) process.exitCode = EXIT.failed;
  if (json) return printJson(report);
  if (report.desk) print(say('desk', { desk: report.desk, id: report.head.id }).text);
  print(headlineOf(report).text);
  for (const problem of report.problems) print(`  ✗ ${problem.text}`);
  for (const remark of remarksOf(report)) print(`  ${remark.text}`);
}

async function check(options: Options): Promise<void> {
  const { examinerFor } = await import('../../archive/check/examine.ts');
  const examine = examinerFor(
    options.quick ? 'hashes' : options.pages ? 'pages' : 'signatures',
    await trustFor(options),
  );
  const { accept } = options;
  if (options.central) {
    const { checkDesks } = await import('../../archive/central/check-desks.ts');
    const witnesses = await witnessesAt(options.against);
    return atHeadOffice(options.central, async (sql) => {
      let journals = 0;
      for await (const report of checkDesks(sql, { examine, desk: options.desk, witnesses, accept })) {
        printReport(report, options.json);
        journals++;
      }
      if (journals === 0) printError(say('noDesks').text);
    });
  }
  const archive = await archiveOf(options);
  const { id } = await archive.head();
  const witnesses = await witnessesAt(options.against, id);
  if (options.againstCentral) {
    const { centralHeads, requireCentral } = await import('../../archive/central/desk-link.ts');
    const given = options.againstCentral;
    const address = given === true ? await requireCentral(archive) : await addressOf(given);
    const heads = await centralHeads(address, archive);
    for (const head of heads.length > 0 ? heads : [null])
      witnesses.push({ name: checkWords('witness.central'), head });
  }
  const counter = await withTpmIfAny((key) => readCounter(key, homeFolder()));
  printReport(await checkArchive(archive, { examine, witnesses, counter, accept }), options.json);
}

async function witnessesAt(paths: readonly string[] = [], journalId?: string): Promise<Witness[]> {
  const { backupWitness, copyWitness } = await import('../../archive/check/witnesses.ts');
  const witnesses = [];
  for (const path of paths) {
    const isFolder = (await stat(path).catch(() => null))?.isDirectory();
    witnesses.push(
      await (isFolder
        ? backupWitness(path, journalId)
        : copyWitness(path, await readInput(path, MOST_PDF_BYTES))),
    );
  }
  return witnesses;
}
