import { Option, type Command } from 'commander';
import type { Archive } from '../../archive/archive.ts';
import { checkpoint } from '../../archive/checkpoint.ts';
import { homeFolder } from '../../archive/home.ts';
import type { Settings } from '../../core/desk/settings.ts';
import { ASSURANCES, type Assurance } from '../../core/protocol/assurance.ts';
import {
  acceptAnswer,
  offerTurn,
  receiptTurn,
  sealContract,
  signersBelow,
} from '../../core/protocol/initiator.ts';
import { ceremonyWords } from '../../core/protocol/messages.ts';
import { initiatorOf } from '../../core/protocol/record.ts';
import { checkBundle, type Checked, type Environment } from '../../core/protocol/signing.ts';
import type { Turn } from '../../core/protocol/turn.ts';
import { sameKey } from '../../core/crypto/public-key.ts';
import { ChirographError } from '../../core/text/error.ts';
import { tryTimestamp } from '../../native/timestamp-client.ts';
import { withTpmIfAny } from '../archive/tpm.ts';
import * as byFiles from '../ceremony/by-files.ts';
import { environmentOf } from '../ceremony/environment.ts';
import { say } from '../ceremony/messages.ts';
import { pdfOf, writeAndSay } from '../contract-file.ts';
import { signerLines, wordsLine } from '../contract-text.ts';
import { homeKeyring, withHomeKey } from '../keys.ts';
import { homeSettings } from '../settings.ts';
import { EXIT, print, printError } from '../terminal.ts';
import { trustFor } from '../trust.ts';

interface Options extends byFiles.ArchiveOptions {
  readonly out?: string;
  readonly receipt?: string;
  readonly next?: string;
  readonly words?: string;
  readonly unconfirmed?: boolean;
  readonly minimum?: Assurance;
  readonly acceptBelowMinimum?: boolean;
}

interface Sealing {
  readonly options: Options;
  readonly settings: Settings;
  readonly archive: Archive;
  readonly environment: Environment;
}

export function define(command: Command): void {
  command.argument('<answer>', 'an answer file or carrier PDF; for a one-signer contract, its offer');
  byFiles
    .withArchiveOptions(command)
    .option('--out <file>', 'a copy of the sealed PDF')
    .option('--receipt <file>', 'the receipt to write for the other signers')
    .option('--next <file>', 'the offer to write when another signer is to come')
    .option('--words <words>', 'the answer’s words, as its signer told them to you')
    .addOption(new Option('--unconfirmed', 'go on without the words; the seal says so').conflicts('words'))
    .addOption(
      new Option('--minimum <level>', 'the least assurance to accept (default: the desk’s)').choices(
        ASSURANCES,
      ),
    )
    .option('--accept-below-minimum', 'accept a key below the minimum; the seal says so')
    .action(seal);
}

async function seal(file: string, options: Options): Promise<void> {
  const turn = await byFiles.readTurn(file);
  const settings = await homeSettings();
  const archive = await byFiles.archiveOf(options, settings);
  const sealing = { options, settings, archive, environment: environmentOf(await trustFor(options)) };
  const kept = await byFiles.keptCeremony(archive, byFiles.contractIdOf(turn));
  if (kept?.state.side !== 'initiator') throw new ChirographError(say('noSuchCeremony'));
  let open = await checkBundle(kept.bundle, sealing.environment.trust);
  let { state } = kept;

  // Nobody signs a decline, so it must not discard a contract that everyone has signed.
  const awaited = open.verdict.status === 'incomplete' ? open.record.signers.length : null;
  if (turn.type === 'decline' && turn.index === awaited) {
    await archive.close(turn.contractId, 'declined');
    print(ceremonyWords('declined').text);
    process.exitCode = EXIT.failed;
    return;
  }
  if (!isTaken(open, turn)) {
    open = await acceptAnswer(open, turn, sealing.environment);
    print(signerLines(open.verdict).join('\n'));
    checkPolicy(open, sealing, (index) => index === open.record.signers.length - 1);
    if (!options.unconfirmed) await compareWords(open, options);
    state = { ...state, wordsConfirmed: state.wordsConfirmed && !options.unconfirmed };
    await archive.keep(open, state);
  }
  if (open.verdict.status === 'incomplete') return offerOnward(open, options);
  await finish(open.record.seal ? open : await makeSeal(open, state, sealing), sealing);
}

/** Whether an earlier run took this file and stopped short, say at a wrong PIN or a full disk. */
function isTaken({ record, verdict }: Checked, turn: Turn): boolean {
  if (turn.type === 'offer') return verdict.status !== 'incomplete';
  return turn.type === 'answer' && record.signers[turn.index]?.anchor === turn.signer.anchor;
}

function checkPolicy(open: Checked, { options, settings }: Sealing, isNew: (index: number) => boolean): void {
  const below = signersBelow(open, options.minimum ?? settings.minimum).find(isNew);
  if (below === undefined) return;
  const name = open.record.signers[below]?.name ?? '';
  if (settings.belowMinimum === 'refuse') throw new ChirographError(say('refusedByPolicy', { name }));
  if (!options.acceptBelowMinimum) throw new ChirographError(say('acceptAdvice', { name }));
}

async function compareWords({ words }: Checked, options: Options): Promise<void> {
  const told = options.words ?? (await byFiles.ask(say('confirmWords'), say('needsWords')));
  const spoken = told
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .join(' ');
  if (spoken !== wordsLine(words) && spoken !== words.map(({ number }) => number).join(' ')) {
    throw new ChirographError(say('wordsDiffer'));
  }
}

async function offerOnward(open: Checked, { next }: Options): Promise<void> {
  if (next === undefined) throw new ChirographError(say('needsNext'));
  await byFiles.writeTurn(next, offerTurn(open));
  print(say('offerWords', { words: wordsLine(open.words) }).text);
  print(say('offerNext').text);
}

async function makeSeal(signed: Checked, state: byFiles.CeremonyState, sealing: Sealing): Promise<Checked> {
  const { options, settings, archive, environment } = sealing;
  const { signers } = signed.record;
  if (signers.length > 1 && options.receipt === undefined) throw new ChirographError(say('needsReceipt'));
  checkPolicy(signed, sealing, () => true);
  const minimum = options.minimum ?? settings.minimum;
  const wordsConfirmedBy = state.wordsConfirmed && signers.length > 1 ? 'operator' : 'nobody';
  const stored = (await (await homeKeyring()).list()).find(({ key }) =>
    sameKey(key, initiatorOf(signed.record).key),
  );
  if (!stored) throw new ChirographError(ceremonyWords('notInitiator'));
  const sealed = await withHomeKey({ key: stored.id }, async (key) => {
    const acceptance = { minimum, exceptions: signersBelow(signed, minimum), journal: await archive.head() };
    return sealContract(signed, key, { ...acceptance, wordsConfirmedBy }, environment);
  });
  await archive.keep(sealed, state);
  return sealed;
}

/** The archive is written last: until then the ceremony stays open, and a run that failed can be repeated. */
async function finish(sealed: Checked, { options, settings, archive, environment }: Sealing): Promise<void> {
  const stamp = settings.timestampUrl ? await tryTimestamp(sealed.record, settings.timestampUrl) : undefined;
  if (stamp?.problem) printError(stamp.problem.text);
  const final = await checkBundle({ ...sealed, record: stamp?.record ?? sealed.record }, environment.trust);
  const pdf = await pdfOf(final, environment.trust);
  if (options.out !== undefined) await writeAndSay(options.out, pdf);
  if (options.receipt !== undefined) await byFiles.writeTurn(options.receipt, receiptTurn(final));
  print(say('sealed', { path: (await archive.store(final, pdf)).path }).text);
  await withTpmIfAny((key) => checkpoint(archive, key, homeFolder()));
  if (options.receipt !== undefined) print(say('receiptNext').text);
}
