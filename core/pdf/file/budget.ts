import { ChirographError } from '../../text/error.ts';
import { say } from '../messages.ts';

/** What is left to spend on one file. Every unpacked byte and parsed value is paid for from it. */
export interface Budget {
  bytes: number;
  values: number;
}

export function spend(budget: Budget, what: keyof Budget, amount: number): void {
  budget[what] -= amount;
  if (budget[what] < 0) throw bomb();
}

export const bomb = (): ChirographError => new ChirographError(say('bomb'));
export const damaged = (cause?: unknown): ChirographError => new ChirographError(say('damaged'), { cause });

/** For a `catch` that goes on after damage, but must never go on after a bomb. */
export function rethrowUnlessDamage(error: unknown): void {
  if (!(error instanceof ChirographError) || error.code !== say('damaged').code) throw error;
}
