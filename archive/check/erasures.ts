// An erasure is only a line, which anyone who can write the files can add. A check holds it to the contract that it
// names, and says when nothing vouches for it.
import type { Message } from '../../core/text/message.ts';
import type { Entry } from '../entry.ts';
import type { Findings } from './findings.ts';
import { say } from './messages.ts';

export class Erasures {
  /** The contract of each entry whose files went, by its hash, until the erasure comes. */
  readonly #owners = new Map<string, string | null>();
  readonly #sequences: number[] = [];

  filesGone(entry: Entry): void {
    this.#owners.set(entry.hash, 'contract' in entry && entry.kind !== 'erased' ? entry.contract : null);
  }

  check({ sequence, contract, entries }: Extract<Entry, { kind: 'erased' }>, findings: Findings): void {
    this.#sequences.push(sequence);
    for (const { hash, sequence: target } of entries) {
      if (this.#owners.has(hash) && this.#owners.get(hash) !== contract)
        findings.problem(say('erasedOther', { sequence, target, contract }));
      this.#owners.delete(hash);
    }
  }

  notesAfter(vouchedThrough: number): Message[] {
    const loose = this.#sequences.filter((sequence) => sequence > vouchedThrough);
    const [sequence] = loose;
    return sequence ? [say('looseErasure', { count: loose.length, sequence })] : [];
  }
}
