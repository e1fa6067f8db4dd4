import type { Command } from 'commander';
import { readBundle } from '../../core/pdf/extract.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { readInput } from '../files.ts';
import { saveFiles } from '../save-files.ts';
import { terminalSafeJson } from '../terminal.ts';

export function define(command: Command): void {
  command
    .description('Print a PDF’s record as JSON. It checks no signature: `verify` does.')
    .argument('<file>', 'a signed PDF')
    .option('--save-files <dir>', 'also write the document, evidence and photos that it carries')
    .action(async (file: string, options: { saveFiles?: string }) => {
      const bundle = readBundle(await readInput(file, MOST_PDF_BYTES));
      if (options.saveFiles !== undefined) await saveFiles(bundle, options.saveFiles);
      process.stdout.write(terminalSafeJson(writeRecord(bundle.record)));
    });
}
