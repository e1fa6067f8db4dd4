import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { FilmReader } from '../../core/transport/optical/reader.ts';
import type { Progress } from '../../core/transport/receiver.ts';
import { writeOutput } from '../files.ts';
import { loadAhead } from '../optical/load-ahead.ts';
import { say } from '../optical/messages.ts';
import { decoderLoaded } from '../optical/pictures.ts';
import { EXIT, print, printError, printJson } from '../terminal.ts';

interface Options {
  out: string;
  json?: true;
  session?: string;
}

interface Outcome {
  readonly picturesRead: number;
  readonly problems: Message[];
  readonly whole?: { readonly payload: Uint8Array; readonly session: number };
}

export function define(command: Command): void {
  command
    .description('Read camera pictures (PNG, JPEG) in name order until the transfer in them is whole.')
    .argument('<dir>', 'the folder of pictures')
    .requiredOption('--out <file>', 'where to write what was sent')
    .option('--session <number>', 'ignore every other stream in view')
    .option('--json', 'print the outcome as JSON')
    .action(scan);
}

async function scan(folder: string, { out, json, session }: Options): Promise<void> {
  const reader = new FilmReader(session === undefined ? undefined : parseSession(session));
  const { picturesRead, problems, whole } = await readUntilWhole(await picturesIn(folder), reader);
  if (whole) {
    await writeOutput(out, whole.payload);
    if (reader.receiver.progress) problems.push(say('secondStream', { session: whole.session }));
  } else {
    problems.push(shortfall(reader.receiver.progress, picturesRead));
    process.exitCode = EXIT.failed;
  }
  for (const problem of problems) printError(problem.text);
  const bytes = whole?.payload.length;
  if (json)
    printJson({ picturesRead, complete: whole !== undefined, bytes, session: whole?.session, problems });
  else if (bytes !== undefined) print(say('done', { bytes, count: picturesRead, path: out }).text);
}

async function readUntilWhole(paths: readonly string[], reader: FilmReader): Promise<Outcome> {
  const problems = new Map<string, Message>();
  const note = (problem: Message): void => void problems.set(problem.text, problem);
  let picturesRead = 0;
  for await (const picture of loadAhead(paths)) {
    picturesRead++;
    if ('code' in picture) {
      note(say('skipped', { reason: picture }));
      continue;
    }
    await decoderLoaded();
    for (const reception of await reader.read(picture)) {
      if (reception.kind === 'refused') note(reception.reason);
      if (reception.kind === 'whole')
        return { picturesRead, problems: [...problems.values()], whole: reception };
    }
  }
  return { picturesRead, problems: [...problems.values()] };
}

/** 2.png comes before 10.png. Names that start with a dot are a system's side files. */
async function picturesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((cause: unknown) => {
    throw new ChirographError(say('cannotList', { path: folder }), { cause });
  });
  const pictures = names.filter((name) => /^[^.].*\.(png|jpe?g|jfif)$/i.test(name));
  if (pictures.length === 0) throw new ChirographError(say('noPictures', { path: folder }));
  const order = new Intl.Collator('en', { numeric: true });
  return pictures.sort((a, b) => order.compare(a, b)).map((name) => join(folder, name));
}

function parseSession(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) >= 2 ** 32)
    throw new ChirographError(say('badSession', { value }));
  return Number(value);
}

function shortfall(progress: Progress | undefined, count: number): Message {
  if (!progress) return say('nothingRead', { count });
  return say('incomplete', { percent: Math.min(99, Math.floor((100 * progress.received) / progress.total)) });
}
