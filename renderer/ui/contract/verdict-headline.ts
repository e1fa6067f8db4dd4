import type { FileVerdict } from '../../../core/pdf/verify-file.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import type { Verdict } from '../../../core/protocol/verdict.ts';
import type { Message } from '../../../core/text/message.ts';
import type { Tone } from '../notice.tsx';
import { verdictViewWords as say } from './messages.ts';

/** A file's verdict, or that of a record that came with no pages, such as one read from a printout. */
export type ShownVerdict = Verdict & Partial<Omit<FileVerdict, keyof Verdict>>;

/** A verdict in a few words. Only a real contract, sealed and contradicted by nothing, is a success. */
export function verdictHeadline(result: ShownVerdict): { tone: Tone; title: Message } {
  const status = verdictWords(`statusName.${result.status}`);
  if (result.readable === false) return { tone: 'error', title: say('unreadable') };
  if (result.status === 'invalid') return { tone: 'error', title: status };
  if (result.pages === 'differ') return { tone: 'error', title: say('pagesDiffer') };
  if (result.problems.length > 0) return { tone: 'error', title: say('contradicted') };
  if (result.practice) return { tone: 'warning', title: say('practice', { status }) };
  // A printout with forged text can carry genuine codes.
  if (result.pages === 'unchecked') return { tone: 'warning', title: say('pagesUnchecked', { status }) };
  return { tone: result.status === 'sealed' ? 'success' : 'warning', title: status };
}
