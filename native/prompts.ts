// How a key asks the person at the desk for something, whether that desk is a window or a terminal.
import { ChirographError } from '../core/text/error.ts';
import type { Message } from '../core/text/message.ts';
import { say } from './messages.ts';

const MIN_PIN_LENGTH = 6;

export type SecretKind = 'pin' | 'new-pin' | 'owner-password' | 'endorsement-password';

export interface SecretRequest {
  readonly kind: SecretKind;
  readonly prompt: Message;
  readonly triesLeft?: number;
}

export interface Prompts {
  /** Cancels what is under way, and every later signature of a key that was opened with it. */
  readonly signal?: AbortSignal;
  secret(request: SecretRequest): Promise<string>;
  /** Called with words while a device waits for its user, and with null after. */
  touch?(prompt: Message | null): void;
}

/** Prompts that answer from what a form has collected already. */
export function answering(
  secrets: Partial<Record<SecretKind, string>>,
  rest: Omit<Prompts, 'secret'> = {},
): Prompts {
  return { ...rest, secret: async ({ kind }) => secrets[kind] ?? '' };
}

/** An empty answer is refused here, so that it costs none of the device's tries. */
export async function ask(
  prompts: Prompts,
  kind: SecretKind,
  label: string,
  triesLeft?: number,
): Promise<string> {
  checkNotCancelled(prompts);
  const prompt = say(`ask.${kind}`, { label });
  const answer = await untilCancelled(
    prompts,
    prompts.secret({ kind, prompt, ...(triesLeft !== undefined && { triesLeft }) }),
  );
  checkNotCancelled(prompts);
  if (answer === '') throw new ChirographError(say('secretNeeded', { prompt }));
  if (kind === 'new-pin' && Array.from(answer).length < MIN_PIN_LENGTH) {
    throw new ChirographError(say('pinTooShort', { length: MIN_PIN_LENGTH }));
  }
  return answer;
}

export function checkNotCancelled({ signal }: Prompts): void {
  if (signal?.aborted) throw new ChirographError(say('cancelled'));
}

export function wrongPin(triesLeft?: number): ChirographError {
  return new ChirographError(triesLeft ? say('wrongPinTries', { count: triesLeft }) : say('wrongPin'));
}

/** Shows words while a device waits for its user. */
export async function whileShowing<Result>(
  prompts: Prompts,
  words: Message,
  step: () => Promise<Result>,
): Promise<Result> {
  prompts.touch?.(words);
  try {
    return await step();
  } finally {
    prompts.touch?.(null);
  }
}

/** Ends as soon as the person cancels, even where the device cannot be interrupted and runs on by itself. */
export function untilCancelled<Result>({ signal }: Prompts, step: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = () => reject(new ChirographError(say('cancelled')));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    void step.then(resolve, reject).finally(() => signal?.removeEventListener('abort', cancel));
  });
}
