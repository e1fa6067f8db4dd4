import type { Command } from 'commander';
import { acceptReceipt } from '../../core/protocol/counterparty.ts';
import { headlines } from '../../core/protocol/summary.ts';
import { ChirographError } from '../../core/text/error.ts';
import * as byFiles from '../ceremony/by-files.ts';
import { environmentOf } from '../ceremony/environment.ts';
import { say } from '../ceremony/messages.ts';
import { pdfOf, writeAndSay } from '../contract-file.ts';
import { signerLines } from '../contract-text.ts';
import { homeSettings } from '../settings.ts';
import { print } from '../terminal.ts';
import { trustFor } from '../trust.ts';

export function define(command: Command): void {
  byFiles
    .withArchiveOptions(command.argument('<receipt>', 'a receipt file or carrier PDF'))
    .option('--out <file>', 'a copy of the sealed PDF')
    .action(async (file: string, options: byFiles.ArchiveOptions & { out?: string }) => {
      const turn = await byFiles.readTurn(file);
      const archive = await byFiles.archiveOf(options, await homeSettings());
      const kept = await byFiles.keptCeremony(archive, byFiles.contractIdOf(turn));
      if (kept?.state.side !== 'counterparty') throw new ChirographError(say('noSuchAnswer'));
      const trust = await trustFor(options);
      const sealed = await acceptReceipt(kept.bundle, turn, environmentOf(trust));
      print(
        [...headlines(sealed.verdict).map(({ text }) => text), ...signerLines(sealed.verdict)].join('\n'),
      );
      const pdf = await pdfOf(sealed, trust);
      if (options.out !== undefined) await writeAndSay(options.out, pdf);
      print(say('sealed', { path: (await archive.store(sealed, pdf)).path }).text);
    });
}
