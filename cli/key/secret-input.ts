// A PIN comes from the terminal without echo, or from standard input. Arguments are visible to every user.
import { createInterface } from 'node:readline';
import { ChirographError } from '../../core/text/error.ts';
import { reveal } from '../../core/text/hidden.ts';
import type { Message } from '../../core/text/message.ts';
import { say as keyWords } from '../../native/messages.ts';
import type { SecretRequest } from '../../native/prompts.ts';
import { say } from './messages.ts';

export async function readSecret({ kind, prompt }: SecretRequest): Promise<string> {
  if (!process.stdin.isTTY) return readPiped(prompt);
  const secret = await readTyped(prompt);
  if (kind === 'new-pin' && secret !== '' && secret !== (await readTyped(say('repeat')))) {
    throw new ChirographError(say('mismatch'));
  }
  return secret;
}

/** With no output stream, readline edits the line and shows none of it. */
function readTyped(prompt: Message): Promise<string> {
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(`${reveal(prompt.text)}: `);
  return new Promise<string>((resolve, reject) => {
    terminal.once('line', resolve).once('close', () => reject(new ChirographError(keyWords('cancelled'))));
  }).finally(() => {
    terminal.close();
    process.stderr.write('\n');
  });
}

let lines: AsyncIterator<string> | undefined;

/** One line for each secret. A pipe that its writer leaves open must not keep the command alive. */
async function readPiped(prompt: Message): Promise<string> {
  const input: NodeJS.ReadableStream & Partial<Record<'ref' | 'unref', () => unknown>> = process.stdin;
  lines ??= createInterface({ input, crlfDelay: Infinity })[Symbol.asyncIterator]();
  input.ref?.();
  const line = await lines.next();
  input.unref?.();
  if (line.done) throw new ChirographError(say('noInput', { prompt }));
  return line.value.replace(/^\ufeff/, '');
}
