import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { say } from './messages.ts';

export { excerpt } from '../encoding/excerpt.ts';

export function refuse(reason: Message): never {
  throw new ChirographError(reason);
}

/** `format` is the name of an encoding, such as DER, and is the same in every language. */
export function damaged(format: string): never {
  return refuse(say('damaged', { format }));
}

/** Runs a library's parser, whose own errors mean nothing to a reader. */
export function parsing<T>(format: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    throw cause instanceof ChirographError
      ? cause
      : new ChirographError(say('damaged', { format }), { cause });
  }
}

export const dayOf = (time: number | string): string => new Date(time).toISOString().slice(0, 10);
