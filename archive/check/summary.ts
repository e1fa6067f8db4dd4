import type { CheckReport } from '../../core/desk/archive-report.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import type { Message } from '../../core/text/message.ts';
import { say } from './messages.ts';

const isA = (key: keyof typeof say.wordings) => (message: Message) => message.code === `${say.area}.${key}`;

export function headlineOf({ ok, problems, notes }: CheckReport): Message {
  if (ok) return say(notes.some(isA('accepted')) ? 'cleanButAccepted' : 'clean');
  return say(problems.every(isA('afterRestore')) ? 'onlyRestored' : 'notClean');
}

/** What a report's figures mean, and then its notes. */
export function remarksOf({ head, contracts, erased, signedThrough, keys, notes }: CheckReport): Message[] {
  return [
    say('counted', { entries: head.sequence, contracts, erased }),
    signedThrough > 0 ? say('signedThrough', { sequence: signedThrough }) : say('unsigned'),
    ...keys.map(({ signs, fingerprint, assurance, first, last }) =>
      signs === 'seals'
        ? say('keySeals', {
            fingerprint,
            assurance: verdictWords(`assuranceName.${assurance ?? 'none'}`),
            first,
            last,
          })
        : say('keyCheckpoints', { fingerprint, first, last }),
    ),
    ...notes,
  ];
}
