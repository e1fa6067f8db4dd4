// Follows the hash chain line by line, and tells a changed entry from a removed or a moved one.
import { emptyHead, type Line } from '../entry.ts';
import type { Findings } from './findings.ts';
import { say } from './messages.ts';

interface Gap {
  readonly first: number;
  readonly last: number;
}

export class ChainCheck {
  readonly #findings: Findings;
  #sequence = 0;
  #hash: string;
  /** Damaged lines since the last sound one. Each stands for one entry, whatever number it states. */
  #damaged = 0;
  #gaps: Gap[] = [];

  constructor(id: string, findings: Findings) {
    this.#findings = findings;
    this.#hash = emptyHead(id).head;
  }

  next({ entry, intact }: Line): void {
    if (!entry || !intact) {
      const sequence = this.#sequence + this.#damaged++;
      this.#findings.problem(
        entry ? say('entryChanged', { sequence: sequence + 1 }) : say('entryUnreadable', { sequence }),
      );
      return;
    }
    const { sequence } = entry;
    if (sequence <= this.#sequence) return this.#late(sequence);
    const expected = this.#sequence + this.#damaged + 1;
    if (sequence > expected) this.#gaps.push({ first: expected, last: sequence - 1 });
    if (sequence === this.#sequence + 1 && entry.previous !== this.#hash) {
      this.#findings.problem(
        sequence === 1
          ? say('otherJournal')
          : say('entryReplaced', { sequence: sequence - 1, next: sequence }),
      );
    }
    [this.#sequence, this.#hash, this.#damaged] = [sequence, entry.hash, 0];
  }

  /** A gap that no later line filled was a removal. */
  finish(): void {
    for (const { first, last } of this.#gaps) {
      this.#findings.problem(
        first === last ? say('entryRemoved', { sequence: first }) : say('entriesRemoved', { first, last }),
      );
    }
  }

  #late(sequence: number): void {
    const fills = ({ first, last }: Gap) => first <= sequence && sequence <= last;
    const moved = this.#gaps.some(fills);
    this.#findings.problem(
      moved ? say('entryMoved', { sequence, after: this.#sequence }) : say('entryRepeated', { sequence }),
    );
    this.#gaps = this.#gaps
      .flatMap((gap) =>
        fills(gap)
          ? [
              { ...gap, last: sequence - 1 },
              { ...gap, first: sequence + 1 },
            ]
          : gap,
      )
      .filter(({ first, last }) => first <= last);
  }
}
