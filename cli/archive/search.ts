import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { readContract } from '../../archive/contract-file.ts';
import { DEFAULT_LIMIT } from '../../archive/search/listing.ts';
import type { Found, Hit, Query } from '../../core/desk/archive-query.ts';
import { ASSURANCES } from '../../core/protocol/assurance.ts';
import { writeOutput } from '../files.ts';
import { print, printError, printJson } from '../terminal.ts';
import { atHeadOffice } from './head-office.ts';
import { say } from './messages.ts';
import { acrossDesks, amount, day, indexOf, subcommand, type Where } from './options.ts';

export function defineSearch(parent: Command): void {
  acrossDesks(subcommand(parent, 'search', 'find contracts by name, title, text or number'))
    .argument('[words...]', 'all must occur, whole or in part, with any case and accents')
    .option('--from <date>', 'sealed on or after this day', day)
    .option('--to <date>', 'sealed on or before this day', day)
    .option('--min-amount <amount>', 'at least this amount', amount)
    .option('--max-amount <amount>', 'at most this amount', amount)
    .option('--currency <code>', 'only this currency')
    .addOption(
      new Option('--assurance <level>', 'the level of the weakest visitor’s key').choices(ASSURANCES),
    )
    .option('--limit <count>', 'how many to list', positive, DEFAULT_LIMIT)
    .option('--json', 'print one line of JSON a contract')
    .action(search);

  acrossDesks(subcommand(parent, 'get', 'copy a contract’s PDF out'))
    .argument('<id>', 'the contract’s number, or its first 8 characters')
    .requiredOption('--out <file>', 'where to write it')
    .action(async (id: string, options: Where & { out: string }) => {
      await writeOutput(options.out, await fetchPdf(id, options));
      print(say('saved', { path: options.out }).text);
    });

  subcommand(parent, 'reindex', 'make the search index again from the files').action(
    async (options: Where) => {
      await (await indexOf(options)).rebuild();
      print(say('reindexed').text);
    },
  );
}

async function search(words: string[], options: Where & Query): Promise<void> {
  const { hits, more } = await find({ ...options, text: words.join(' ') }, options);
  for (const hit of hits) {
    if (options.json) printJson(hit);
    else print(describe(hit));
  }
  if (more || (hits.length === 0 && !options.json)) printError(say(more ? 'more' : 'nothingFound').text);
}

async function find(query: Query, where: Where): Promise<Found> {
  if (where.central)
    return atHeadOffice(where.central, (sql, office) => office.searchCentral(sql, query, where.desk));
  const index = await indexOf(where);
  const { hits, more } = await index.search(query);
  return { hits: hits.map((hit) => ({ ...hit, path: join(index.archive.folder, hit.path) })), more };
}

async function fetchPdf(id: string, where: Where): Promise<Uint8Array> {
  if (where.central)
    return atHeadOffice(where.central, (sql, office) => office.fetchContract(sql, id, where.desk));
  const index = await indexOf(where);
  return readContract(index, await index.resolve(id));
}

function describe(hit: Hit): string {
  const facts = [hit.signers.join(', '), hit.amount && `${hit.amount} ${hit.currency}`, hit.assurance];
  const marks = [...facts, hit.practice && say('practice').text].filter(Boolean).join(' · ');
  return `${hit.date}  ${hit.id}  ${hit.title}\n  ${marks}\n  ${hit.desk ?? hit.path}`;
}

function positive(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}
