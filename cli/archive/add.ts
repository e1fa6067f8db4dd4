import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { checkpoint } from '../../archive/checkpoint.ts';
import { addAct } from '../../archive/additions.ts';
import { parseAct } from '../../archive/details.ts';
import { homeFolder } from '../../archive/home.ts';
import type { Act } from '../../core/desk/act.ts';
import { decodeUnicode } from '../../core/encoding/unicode-file.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { readInput } from '../files.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';
import { trustFor, withTrustOption, type TrustOptions } from '../trust.ts';
import { say } from './messages.ts';
import { indexOf, SMALL_FILE, subcommand, type Where } from './options.ts';
import { withTpmIfAny } from './tpm.ts';

const ACT = ['--act <file>', 'a notary’s entry, as JSON'] as const;

export function defineAdd(parent: Command): void {
  withTrustOption(subcommand(parent, 'add', 'verify sealed contracts and add them'))
    .argument('<file...>', 'signed PDFs, records, or folders of PDFs')
    .option(...ACT)
    .option('--json', 'print one line of JSON a file')
    .action(add);

  subcommand(parent, 'note', 'add a notary’s entry to a contract')
    .argument('<id>', 'the contract’s number, or its first 8 characters')
    .requiredOption(...ACT)
    .action(async (id: string, options: Where & { act: string }) => {
      const index = await indexOf(options);
      await addAct(index, await index.resolve(id), await readAct(options.act));
      print(say('noted').text);
    });
}

async function add(paths: string[], options: Where & TrustOptions & { act?: string }): Promise<void> {
  const { importFile } = await import('../../archive/import.ts');
  const [trust, act] = [await trustFor(options), options.act ? await readAct(options.act) : undefined];
  const files = (await Promise.all(paths.map(filesAt))).flat();
  const index = await indexOf(options, true);
  let exit: number = EXIT.ok;
  for (const file of files) {
    try {
      const result = await importFile(index, await readInput(file, MOST_PDF_BYTES), trust, act);
      if (options.json) printJson({ file, ...result });
      else
        print(
          say(result.added ? 'added' : 'held', { file, sequence: result.sequence, title: result.title }).text,
        );
    } catch (error) {
      const cause = explain(error);
      exit = Math.max(exit, cause.code === 'archive.refused' ? EXIT.failed : EXIT.unusable);
      if (options.json) printJson({ file, added: false, problem: cause });
      else printError(say('notAdded', { file, cause }).text);
    }
  }
  await withTpmIfAny((key) => checkpoint(index.archive, key, homeFolder()));
  process.exitCode = exit;
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => null))?.isDirectory()) return [path];
  const names = (await readdir(path, { recursive: true })).filter((name) =>
    /(^|[/\\])[^./\\][^/\\]*\.pdf$/i.test(name),
  );
  if (names.length === 0) throw new ChirographError(say('emptyFolder', { folder: path }));
  return names.sort().map((name) => join(path, name));
}

async function readAct(path: string): Promise<Act> {
  const text = decodeUnicode(await readInput(path, SMALL_FILE));
  try {
    return parseAct(JSON.parse(text));
  } catch (cause) {
    throw cause instanceof SyntaxError ? new ChirographError(say('actNotJson', { path }), { cause }) : cause;
  }
}
