// Reads and writes the files that a command was given, with errors that name the file and the cause.
import { createReadStream } from 'node:fs';
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeDurably } from '../archive/durable.ts';
import { ChirographError } from '../core/text/error.ts';
import type { Message } from '../core/text/message.ts';
import { say } from './messages.ts';

/** Refuses a file past `limit` before reading it. */
export async function readInput(path: string, limit: number): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (stats.size > limit) throw new ChirographError(say('fileTooLarge', { path, limit }));
    const bytes = stats.isFile() ? await readFile(path) : await readStream(path, limit);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw error instanceof ChirographError
      ? error
      : new ChirographError(whyUnreadable(path, error), { cause: error });
  }
}

export async function writeOutput(path: string, data: Uint8Array | string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeDurably(path, data);
  } catch (error) {
    throw new ChirographError(say('cannotWrite', { path, cause: causeOf(error) }), { cause: error });
  }
}

/** A pipe or a device has no size to check first. */
async function readStream(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) throw new ChirographError(say('fileTooLarge', { path, limit }));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function whyUnreadable(path: string, error: unknown): Message {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return say('noSuchFile', { path });
  if (code === 'EISDIR') return say('isFolder', { path });
  if (code === 'EACCES' || code === 'EPERM') return say('notAllowed', { path });
  return say('cannotRead', { path, cause: causeOf(error) });
}

/** Node words an error as "ENOSPC: no space left on device, write". The middle is the cause. */
function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(text)?.[1] ?? text;
}
