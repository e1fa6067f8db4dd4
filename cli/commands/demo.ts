import { join } from 'node:path';
import type { Command } from 'commander';
import { answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import {
  acceptAnswer,
  makeOffer,
  offerTurn,
  sealContract,
  type Draft,
} from '../../core/protocol/initiator.ts';
import type { Checked, Environment, Party } from '../../core/protocol/signing.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import { decodeTurn, encodeTurn, type Turn } from '../../core/protocol/turn.ts';
import type { Message } from '../../core/text/message.ts';
import { draftFrom, withDraftOptions, type DraftOptions } from '../ceremony/draft.ts';
import { environmentOf } from '../ceremony/environment.ts';
import { say } from '../ceremony/messages.ts';
import { pdfOf, writeAndSay } from '../contract-file.ts';
import { wordsLine } from '../contract-text.ts';
import { print, printError } from '../terminal.ts';
import { trustFor } from '../trust.ts';

const SAMPLE = {
  type: 'Sale',
  category: 'Goods',
  title: say('demoTitle').text,
  details: say('demoDetails').text,
  amount: '450.00',
  currency: 'EUR',
};

export function define(command: Command): void {
  withDraftOptions(command.requiredOption('--out <dir>', 'the folder for contract.pdf')).action(demo);
}

async function demo(options: DraftOptions & { out: string }): Promise<void> {
  const { draft, warnings } = await draftFrom(options, SAMPLE);
  for (const warning of warnings) printError(warning.text);
  const environment = environmentOf(await trustFor({}));
  const sealed = await playEveryPart({ ...draft, practice: true }, environment);
  const path = join(options.out, 'contract.pdf');
  await writeAndSay(path, await pdfOf(sealed, environment.trust));
  print(say('demoSeal', { path }).text);
}

async function playEveryPart(draft: Draft, environment: Environment): Promise<Checked> {
  const party = (name: Message, device: Party['device']): Party => ({
    key: softwareKey(newSoftwareSecret(environment.random)),
    identity: named(name.text),
    device,
  });
  const desk = party(say('demoDesk'), 'desk');
  let open = await makeOffer(draft, desk, environment);
  const { length } = open.record.contract.roles;
  for (let number = 1; number < length; number++) {
    const visitor = party(length > 2 ? say('demoNumberedVisitor', { number }) : say('demoVisitor'), 'phone');
    const offer = await checkOffer(send(offerTurn(open), 'demoOffer', open), environment);
    const answered = await answerOffer(offer, visitor, environment);
    open = await acceptAnswer(open, send(answerTurn(answered), 'demoAnswer', answered), environment);
  }
  // Nobody looked at the words, and the seal says so.
  return sealContract(open, desk.key, { wordsConfirmedBy: 'nobody', minimum: 'none' }, environment);
}

function send(turn: Turn, line: 'demoOffer' | 'demoAnswer', { words }: Checked): Turn {
  const bytes = encodeTurn(turn);
  print(say(line, { bytes: String(bytes.length).padStart(8), words: wordsLine(words) }).text);
  return decodeTurn(bytes);
}
