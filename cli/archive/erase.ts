import { Option, type Command } from 'commander';
import { datedBefore, erase, type Erasure } from '../../archive/erase.ts';
import { ERASURE_REASONS } from '../../core/desk/archive-report.ts';
import { ChirographError } from '../../core/text/error.ts';
import { EXIT, print } from '../terminal.ts';
import { atHeadOffice } from './head-office.ts';
import { say } from './messages.ts';
import { acrossDesks, day, indexOf, subcommand, type Where } from './options.ts';

interface Options extends Where, Partial<Erasure> {
  readonly before?: string;
  readonly requested?: boolean;
  readonly yes?: boolean;
}

export function defineErase(parent: Command): void {
  acrossDesks(subcommand(parent, 'erase', 'erase contracts for retention or privacy, and journal it'))
    .argument('[id...]', 'contracts’ numbers, or their first 8 characters')
    .option('--before <date>', 'every contract and offer dated before this day', day)
    .addOption(new Option('--reason <reason>', 'why, for the journal').choices(ERASURE_REASONS))
    .option('--note <text>', 'a remark for the journal; it stays, so name nobody')
    .option('--yes', 'erase; without it, only list what would go')
    .option('--requested', 'with --central: erase what desks have erased')
    .action((ids: string[], options: Options) =>
      options.central || options.requested ? eraseCentrally(ids, options) : eraseHere(ids, options),
    );
}

async function eraseHere(ids: readonly string[], options: Options): Promise<void> {
  const { before, reason = before ? 'retention' : undefined, note } = options;
  if (ids.length > 0 === (before !== undefined)) throw new ChirographError(say('eraseWhat'));
  if (!reason) throw new ChirographError(say('needsReason'));
  const index = await indexOf(options);
  const contracts = new Set(before ? await datedBefore(index, before) : []);
  for (const id of ids) contracts.add(await index.resolve(id));
  const count = contracts.size;
  if (count === 0) return print(say('nothingToErase').text);
  if (options.yes) {
    await erase(index, [...contracts], { reason, note });
    return print(say('erased', { count }).text);
  }
  for (const id of contracts) print(`${id}  ${(await index.search({ text: id })).hits[0]?.title ?? ''}`);
  print(say('wouldErase', { count }).text);
  process.exitCode = EXIT.failed;
}

async function eraseCentrally(
  ids: readonly string[],
  { central, requested, desk, before }: Options,
): Promise<void> {
  if (!central || !requested || ids.length > 0 || before) throw new ChirographError(say('eraseCentral'));
  const count = await atHeadOffice(central, (sql, office) => office.eraseRequested(sql, desk));
  print(say('erasedCentral', { count }).text);
}
