import { randomBytes } from 'node:crypto';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { sha256 } from '../../core/crypto/hash.ts';
import { decodeTurn, sessionOfTurn } from '../../core/protocol/turn.ts';
import { ChirographError } from '../../core/text/error.ts';
import { FULL_SCREEN, OPTICAL_LIMIT, SLOW_FPS, type Target } from '../../core/transport/optical/plan.ts';
import { CodeStream, paint } from '../../core/transport/optical/stream.ts';
import { readInput } from '../files.ts';
import { say } from '../optical/messages.ts';
import { pngOf } from '../optical/pictures.ts';
import { printJson } from '../terminal.ts';

interface Options {
  to: Target;
  seconds: string;
  out: string;
  slow?: true;
}

const MOST_SECONDS = 3600;
const nameOf = (number: number): string => `frame-${String(number).padStart(6, '0')}.png`;
const OUR_NAME = /^frame-\d{6}\.png$/;

export function define(command: Command): void {
  command
    .description(
      'Write a file’s animated code as numbered PNGs, as the apps play it, and print its frame rate.',
    )
    .argument('<file>', 'any file of up to 8 MB')
    .addOption(
      new Option('--to <camera>', 'whose camera reads it').choices(['phone', 'webcam']).makeOptionMandatory(),
    )
    .requiredOption('--seconds <s>', 'how much of the endless stream to write')
    .requiredOption('--out <dir>', 'the folder for the pictures; those of an earlier run are replaced')
    .option('--slow', 'the low-flicker mode')
    .action(writeFrames);
}

async function writeFrames(file: string, { to, seconds, out, slow }: Options): Promise<void> {
  if (!(Number(seconds) > 0 && Number(seconds) <= MOST_SECONDS)) {
    throw new ChirographError(say('badSeconds', { value: seconds, most: MOST_SECONDS }));
  }
  const payload = await readInput(file, OPTICAL_LIMIT);
  const stream = new CodeStream(payload, sessionFor(payload), to, randomBytes);
  const fps = slow ? SLOW_FPS : stream.fps;
  const count = Math.max(1, Math.round(Number(seconds) * fps));
  const cannotFill = (cause: Error): never => {
    throw new ChirographError(say('cannotFill', { path: out, cause: cause.message }), { cause });
  };
  await clearFolder(out).catch(cannotFill);
  for (let number = 1; number <= count; number++) {
    const picture = paint(FULL_SCREEN[to], stream.next(FULL_SCREEN[to]));
    await writeFile(join(out, nameOf(number)), pngOf(picture)).catch(cannotFill);
  }
  printJson({ fps });
}

/** The tail of an earlier, longer run would otherwise be played as part of this one. */
async function clearFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const name of await readdir(folder)) if (OUR_NAME.test(name)) await rm(join(folder, name));
}

/** A turn of a ceremony gets the session that the apps wait for. Any other file gets one from its hash. */
function sessionFor(payload: Uint8Array): number {
  try {
    return sessionOfTurn(decodeTurn(payload));
  } catch {
    return Buffer.from(sha256(payload)).readUInt32BE();
  }
}
