import type { Message } from '../../core/text/message.ts';
import { digestOf } from '../disk.ts';
import { say } from './messages.ts';

/** A ruined archive has a problem in every entry. Past this many, they are only counted. */
const MOST_PROBLEMS = 1000;

export class Findings {
  readonly notes: Message[] = [];
  readonly #problems: Message[] = [];
  #uncounted = 0;
  #accepted: readonly string[] = [];

  problem(message: Message): void {
    if (this.#problems.length < MOST_PROBLEMS) this.#problems.push(message);
    else this.#uncounted++;
  }

  accept(marks: readonly string[]): void {
    this.#accepted = marks.map((mark) => mark.toLowerCase());
  }

  /**
   * A problem that is part of the journal's history, and so comes up in every later check. Only the person who checks
   * can excuse it, since whatever the archive says of itself can be forged. `facts` tell it from any other.
   */
  lasting(finding: Message, ...facts: (string | number)[]): void {
    const mark = digestOf(JSON.stringify(facts)).slice(0, 20);
    if (this.#accepted.includes(mark)) return void this.notes.push(say('accepted', { finding }));
    if (this.#problems.length < MOST_PROBLEMS) this.notes.push(say('lasting', { finding, mark }));
    this.problem(finding);
  }

  get problems(): Message[] {
    return [
      ...this.#problems,
      ...(this.#uncounted > 0 ? [say('moreProblems', { count: this.#uncounted })] : []),
    ];
  }
}
