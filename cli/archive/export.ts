import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { journalRows, type JournalRows, type Period } from '../../archive/export/rows.ts';
import { journalCsv } from '../../archive/export/spreadsheet.ts';
import { ChirographError } from '../../core/text/error.ts';
import { writeOutput } from '../files.ts';
import { print } from '../terminal.ts';
import { atHeadOffice } from './head-office.ts';
import { say } from './messages.ts';
import { acrossDesks, archiveOf, day, subcommand, type Where } from './options.ts';

interface Options extends Where, Period {
  readonly out?: string;
  readonly format?: string;
}

export function defineExport(parent: Command): void {
  acrossDesks(subcommand(parent, 'export', 'write the journal as CSV or as a printable PDF'))
    .option('--out <file>', 'a .csv or .pdf file (default: CSV on standard output)')
    .addOption(new Option('--format <format>', 'where the file’s name does not say').choices(['csv', 'pdf']))
    .option('--from <date>', 'entries made on or after this day (UTC)', day)
    .option('--to <date>', 'entries made on or before this day (UTC)', day)
    .action(async (options: Options) => {
      const { central, desk } = options;
      if (!central) return write([journalRows(await (await archiveOf(options)).journal(), options)], options);
      await atHeadOffice(central, async (sql, office) => {
        const journals = await office.deskJournals(sql, desk);
        await write(
          journals.map((journal) => office.centralRows(sql, journal, options)),
          options,
        );
      });
    });
}

async function write(journals: readonly JournalRows[], options: Options): Promise<void> {
  const { out, format = out ? extname(out).slice(1).toLowerCase() : 'csv' } = options;
  if (format !== 'csv' && (format !== 'pdf' || !out)) throw new ChirographError(say('whichFormat'));
  if (!out) {
    // Every cell has had its hidden characters revealed, and `print` would label the byte-order mark.
    for await (const row of journalCsv(journals)) process.stdout.write(row);
    return;
  }
  if (format === 'csv') await writeOutput(out, await buffer(journalCsv(journals)));
  else {
    const { journalPdf } = await import('../../archive/export/printable.ts');
    await writeOutput(out, await journalPdf(journals, options, new Date()));
  }
  print(say('saved', { path: out }).text);
}
