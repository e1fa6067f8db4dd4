// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';
import { say } from './messages.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(say('wholeNumber', { least, most }).text);
  };
}

/** For a flag that may be given more than once. */
export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
