import type { Message } from './message.ts';
import { say } from './messages.ts';

/** A failure that a person can act on: it has a code, says what happened, and says what to do. */
export class ChirographError extends Error {
  override readonly name = 'ChirographError';
  readonly code: string;
  readonly reason: Message;

  constructor(reason: Message, options?: ErrorOptions) {
    super(reason.text, options);
    this.code = reason.code;
    this.reason = reason;
  }
}

/** What to tell a person about anything thrown. */
export function explain(error: unknown): Message {
  if (error instanceof ChirographError) return error.reason;
  return say('unexpected', { cause: error instanceof Error ? error.message : String(error) });
}
