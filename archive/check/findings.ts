import type { Message } from '../../core/text/message.ts';
import { say } from './messages.ts';

/** A ruined archive has a problem in every entry. Past this many, they are only counted. */
const MOST_PROBLEMS = 1000;

export class Findings {
  readonly notes: Message[] = [];
  readonly #problems: Message[] = [];
  #uncounted = 0;

  problem(message: Message): void {
    if (this.#problems.length < MOST_PROBLEMS) this.#problems.push(message);
    else this.#uncounted++;
  }

  get problems(): Message[] {
    return [
      ...this.#problems,
      ...(this.#uncounted > 0 ? [say('moreProblems', { count: this.#uncounted })] : []),
    ];
  }
}
