import type { Command } from 'commander';
import { readBundle } from '../../core/pdf/extract.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { pdfOf, withFilesAt, writeAndSay } from '../contract-file.ts';
import { readInput } from '../files.ts';
import { repeated } from '../options.ts';
import { EXIT, printError } from '../terminal.ts';
import { trustFor } from '../trust.ts';

export function define(command: Command): void {
  command
    .argument('<record>', 'a record, or a signed PDF')
    .requiredOption('--out <file>', 'the PDF to write')
    .option(
      '--attach <file>',
      'a file that the record names: a record holds only their hashes (may be repeated)',
      repeated,
    )
    .action(async (file: string, options: { out: string; attach?: string[] }) => {
      const bundle = await withFilesAt(readBundle(await readInput(file, MOST_PDF_BYTES)), options.attach);
      const trust = await trustFor({});
      const { status, problems } = await verifyRecord(bundle.record, trust);
      if (status !== 'invalid') return writeAndSay(options.out, await pdfOf(bundle, trust));
      for (const problem of problems) printError(`chirograph: ${problem.text}`);
      process.exitCode = EXIT.failed;
    });
}
