import { ChirographError } from '../../core/text/error.ts';
import { say } from './messages.ts';

/** A parser for an option that lists purposes with commas. */
export function purposesFrom<Purpose extends string>(known: readonly Purpose[]): (list: string) => Purpose[] {
  return (list) =>
    list.split(',').map((text) => {
      const purpose = known.find((candidate) => candidate === text.trim());
      if (!purpose) throw new ChirographError(say('badPurpose', { text, choices: known.join(', ') }));
      return purpose;
    });
}
