// What `offer`, `answer`, `seal` and `receipt` share: their flags, their files, and the ceremony kept between them.
import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { z } from 'zod';
import { openArchive, type Archive } from '../../archive/archive.ts';
import { homeFolder } from '../../archive/home.ts';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { TURN_FILE_LIMIT, turnFromFile, turnToFile } from '../../core/channels/file.ts';
import type { Settings } from '../../core/desk/settings.ts';
import { renderCarrier } from '../../core/pdf/carrier.ts';
import type { Bundle } from '../../core/protocol/bundle.ts';
import { named } from '../../core/protocol/identity.ts';
import type { SigningKey } from '../../core/protocol/signing-key.ts';
import type { Party } from '../../core/protocol/signing.ts';
import { encodeTurn, type Turn } from '../../core/protocol/turn.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { writeAndSay } from '../contract-file.ts';
import { readInput } from '../files.ts';
import type { KeyChoice } from '../keys.ts';
import { withTrustOption } from '../trust.ts';
import { say } from './messages.ts';

export interface ArchiveOptions {
  readonly archive?: string;
  readonly trust?: string[];
}

export interface SignerOptions extends ArchiveOptions, KeyChoice {
  readonly name?: string;
  readonly email?: string;
  readonly timeFrom?: string;
  readonly yes?: boolean;
}

export function withArchiveOptions(command: Command): Command {
  return withTrustOption(command).option(
    '--archive <dir>',
    'where the open ceremony and the result are kept (default: the desk’s)',
  );
}

export function withSignerOptions(command: Command): Command {
  return withArchiveOptions(command)
    .option('--name <text>', 'the name to sign with (default: the desk’s)')
    .option('--email <text>', 'an address to sign with it')
    .option('--key <id>', 'one of `chirograph key list` (default: the newest)')
    .option('--practice', 'sign with the practice key')
    .option('--time-from <url>', 'a relay to ask for a signed time');
}

export function partyOf(key: SigningKey, { name, email = '' }: SignerOptions, settings: Settings): Party {
  if (!name && !settings.name) throw new ChirographError(say('needsName'));
  return { key, identity: { ...named(name || settings.name), email }, device: 'desk' };
}

export function archiveOf(options: ArchiveOptions, settings: Settings): Promise<Archive> {
  return openArchive(options.archive ?? resolve(homeFolder(), settings.archiveFolder), { create: true });
}

/** The desk's screens leave a ceremony with this state alone. */
const stateSchema = z.object({
  via: z.literal('command-line'),
  side: z.enum(['initiator', 'counterparty']),
  /** False once any answer was taken without its words. */
  wordsConfirmed: z.boolean(),
});
export type CeremonyState = z.infer<typeof stateSchema>;

export const newState = (side: CeremonyState['side']): CeremonyState => ({
  via: 'command-line',
  side,
  wordsConfirmed: true,
});

export async function keptCeremony(
  archive: Archive,
  id: string,
): Promise<{ bundle: Bundle; state: CeremonyState } | undefined> {
  const kept = (await archive.openCeremonies()).find(({ bundle }) => bundle.record.contract.id === id);
  const state = stateSchema.safeParse(kept?.state).data;
  return kept && state && { bundle: kept.bundle, state };
}

export const contractIdOf = (turn: Turn): string =>
  turn.type === 'offer' ? turn.record.contract.id : turn.contractId;

export const readTurn = async (path: string): Promise<Turn> =>
  turnFromFile(await readInput(path, TURN_FILE_LIMIT));

/** A name that ends in .pdf gives a carrier PDF. */
export async function writeTurn(path: string, turn: Turn): Promise<void> {
  const carrier = () => renderCarrier(encodeTurn(turn), { fonts: shippedFonts });
  await writeAndSay(path, /\.pdf$/i.test(path) ? await carrier() : turnToFile(turn));
}

/** A line typed at the terminal. With nobody there to ask, `otherwise` is thrown. */
export async function ask(question: Message, otherwise: Message): Promise<string> {
  if (!process.stdin.isTTY) throw new ChirographError(otherwise);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return (await terminal.question(`${question.text} `)).trim().toLowerCase();
  } finally {
    terminal.close();
  }
}
