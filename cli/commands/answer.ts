import type { Command } from 'commander';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { glyphWarning } from '../../core/pdf/glyphs.ts';
import { contractFiles, missingFiles, type Bundle } from '../../core/protocol/bundle.ts';
import { answerOffer, answerTurn, checkOffer, declineTurn } from '../../core/protocol/counterparty.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import type { Checked } from '../../core/protocol/signing.ts';
import { comparisonWords } from '../../core/protocol/words.ts';
import { ChirographError } from '../../core/text/error.ts';
import * as byFiles from '../ceremony/by-files.ts';
import { environmentOf } from '../ceremony/environment.ts';
import { say } from '../ceremony/messages.ts';
import { withFilesAt } from '../contract-file.ts';
import { signerLines, termsLines, wordsLine } from '../contract-text.ts';
import { withHomeKey } from '../keys.ts';
import { repeated } from '../options.ts';
import { saveFiles } from '../save-files.ts';
import { homeSettings } from '../settings.ts';
import { print } from '../terminal.ts';
import { trustFor } from '../trust.ts';

type Options = byFiles.SignerOptions & {
  out: string;
  decline?: boolean;
  attach?: string[];
  saveFiles?: string;
};

export function define(command: Command): void {
  command
    .argument('<offer>', 'an offer file or carrier PDF')
    .requiredOption('--out <file>', 'the answer to write; a name that ends in .pdf gives a carrier PDF');
  byFiles
    .withSignerOptions(command)
    .option('--attach <file>', 'a file that the offer names but does not carry (may be repeated)', repeated)
    .option('--save-files <dir>', 'write out the offer’s document and evidence, to read them')
    .option('--yes', 'sign without being asked')
    .option('--decline', 'write a refusal instead')
    .action(answer);
}

async function answer(file: string, options: Options): Promise<void> {
  const settings = await homeSettings();
  const environment = environmentOf(await trustFor(options), options.timeFrom);
  const offer = await withFilesAt(
    await checkOffer(await byFiles.readTurn(file), environment),
    options.attach,
  );
  const archive = await byFiles.archiveOf(options, settings);
  const earlier = await byFiles.keptCeremony(archive, offer.record.contract.id);
  if (earlier?.state.side === 'initiator') throw new ChirographError(say('ownOffer'));
  if (earlier) {
    // An offer that only shares its id with the one that was signed must not get that signature's words.
    const signedWords = wordsLine(comparisonWords(earlier.bundle.record.signers.slice(0, -1)));
    if (signedWords !== wordsLine(offer.words)) throw new ChirographError(say('otherOfferSigned'));
    print(say('answeredBefore').text);
    return send(earlier.bundle, options.out);
  }
  if (options.decline) return byFiles.writeTurn(options.out, declineTurn(offer));

  await show(offer, options);
  if (!options.yes && (await byFiles.ask(say('confirmSign'), say('needsYes'))) !== 'sign') {
    throw new ChirographError(say('notSigned'));
  }
  const answered = await withHomeKey(options, (key) =>
    answerOffer(offer, byFiles.partyOf(key, options, settings), environment),
  );
  await archive.keep(answered, byFiles.newState('counterparty'));
  await send(answered, options.out);
}

async function show(offer: Checked, options: Options): Promise<void> {
  const { contract } = offer.record;
  if (options.saveFiles !== undefined) await saveFiles(offer, options.saveFiles);
  const cautions = [
    ...(contract.practice ? [verdictWords('practice')] : []),
    ...missingFiles(offer).map(({ name }) => say('notHeld', { name })),
    ...(contractFiles(contract).length > 0 ? [say('savedForReading')] : []),
    ...[(await glyphWarning([options.name ?? '', options.email ?? ''], shippedFonts)) ?? []].flat(),
    say('offerWords', { words: wordsLine(offer.words) }),
  ];
  print(
    [
      ...termsLines(contract),
      '',
      ...signerLines(offer.verdict),
      '',
      ...cautions.map(({ text }) => text),
    ].join('\n'),
  );
}

async function send(answered: Bundle, path: string): Promise<void> {
  await byFiles.writeTurn(path, answerTurn(answered));
  print(say('answerWords', { words: wordsLine(comparisonWords(answered.record.signers)) }).text);
  print(say('answerNext').text);
}
