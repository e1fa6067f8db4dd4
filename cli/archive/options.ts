// The options that the archive's commands share, and what they open.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import { openArchive, type Archive } from '../../archive/archive.ts';
import { parseAddress, type Address } from '../../archive/central/address.ts';
import { homeFolder } from '../../archive/home.ts';
import { say as archiveWords } from '../../archive/messages.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { AMOUNT } from '../../core/desk/archive-query.ts';
import { decodeUnicode } from '../../core/encoding/unicode-file.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { homeSettings } from '../settings.ts';
import { say } from './messages.ts';

export const SMALL_FILE = 1_000_000;

export interface Where {
  readonly archive?: string;
  readonly central?: string;
  readonly desk?: string;
  readonly json?: boolean;
}

export const CENTRAL = '--central <file|url>';

export function subcommand(parent: Command, name: string, summary: string): Command {
  return parent
    .command(name)
    .description(summary)
    .option('--archive <dir>', 'the archive’s folder (default: the desk’s)');
}

/** For a command that head office runs on the central store too. */
export function acrossDesks(command: Command): Command {
  return command
    .option(CENTRAL, 'use the central store instead: a connection file, or a URL with no password')
    .option('--desk <name>', 'with --central, only this desk');
}

export async function folderOf({ archive }: Where): Promise<string> {
  return archive ?? resolve(homeFolder(), (await homeSettings()).archiveFolder);
}

export async function archiveOf(where: Where, create = false): Promise<Archive> {
  if (where.desk !== undefined) throw new ChirographError(say('needsCentral'));
  return openArchive(await folderOf(where), { create });
}

export const indexOf = async (where: Where, create = false): Promise<SearchIndex> =>
  new SearchIndex(await archiveOf(where, create));

export async function addressOf(given: string): Promise<Address> {
  if (/password=/i.test(given)) throw new ChirographError(say('passwordInUrl'));
  if (!given.includes('://')) return parseAddress(decodeUnicode(await readInput(given, SMALL_FILE)));
  const address = parseAddress(given);
  if (address.hasPassword) throw new ChirographError(say('passwordInUrl'));
  return address;
}

export function day(value: string): string {
  if (!z.iso.date().safeParse(value).success) throw new ChirographError(archiveWords('badDay', { value }));
  return value;
}

export function amount(value: string): string {
  if (!AMOUNT.test(value)) throw new ChirographError(archiveWords('badAmount', { value }));
  return value;
}
