import type { Command } from 'commander';
import { makeOffer, offerTurn } from '../../core/protocol/initiator.ts';
import { ChirographError } from '../../core/text/error.ts';
import {
  archiveOf,
  newState,
  partyOf,
  withSignerOptions,
  writeTurn,
  type SignerOptions,
} from '../ceremony/by-files.ts';
import { draftFrom, withDraftOptions, type DraftOptions } from '../ceremony/draft.ts';
import { environmentOf } from '../ceremony/environment.ts';
import { say } from '../ceremony/messages.ts';
import { wordsLine } from '../contract-text.ts';
import { withHomeKey } from '../keys.ts';
import { wholeNumber } from '../options.ts';
import { homeSettings } from '../settings.ts';
import { print, printError } from '../terminal.ts';
import { trustFor } from '../trust.ts';

type Options = DraftOptions & SignerOptions & { out: string; days: number };

export function define(command: Command): void {
  command.requiredOption('--out <file>', 'the offer to write; a name that ends in .pdf gives a carrier PDF');
  withSignerOptions(withDraftOptions(command))
    .option('--days <n>', 'how long the offer stays open', wholeNumber(1, 365), 7)
    .option('--yes', 'sign in spite of warnings')
    .action(offer);
}

async function offer(options: Options): Promise<void> {
  const { draft, warnings } = await draftFrom(options);
  for (const warning of warnings) printError(warning.text);
  if (warnings.length > 0 && !options.yes) throw new ChirographError(say('stoppedAtWarnings'));

  const settings = await homeSettings();
  const archive = await archiveOf(options, settings);
  const environment = environmentOf(await trustFor(options), options.timeFrom);
  const open = await withHomeKey(options, (key, stored) => {
    const dated = { ...draft, validForMinutes: options.days * 24 * 60, practice: stored.kind === 'practice' };
    return makeOffer(dated, partyOf(key, options, settings), environment);
  });
  await archive.offer(open, newState('initiator'));
  await writeTurn(options.out, offerTurn(open));
  print(say('offerWords', { words: wordsLine(open.words) }).text);
  print(say(open.verdict.status === 'incomplete' ? 'offerNext' : 'sealAlone').text);
}
