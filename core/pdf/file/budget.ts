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

const LONG = 64;
const payers = new WeakMap<object, Budget>();

/** A file can make thousands of objects share one long array or string, so each later use of one is paid for too. */
export function metered<Sequence extends unknown[] | Uint8Array>(
  sequence: Sequence,
  budget: Budget,
): Sequence {
  if (sequence.length >= LONG) payers.set(sequence, budget);
  return sequence;
}

export function payForUse(sequence: unknown[] | Uint8Array): void {
  const budget = sequence.length >= LONG && payers.get(sequence);
  if (budget) spend(budget, 'values', sequence.length);
}

export const bomb = (): ChirographError => new ChirographError(say('bomb'));
export const damaged = (cause?: unknown): ChirographError => new ChirographError(say('damaged'), { cause });

/** For a `catch` that goes on after damage, but must never go on after a bomb. */
export function rethrowUnlessDamage(error: unknown): void {
  if (!(error instanceof ChirographError) || error.code !== say('damaged').code) throw error;
}
