// What a reader's screen says: how far it is, how long is left, and what is in the way.
import type { Message } from '../../text/message.ts';
import { Pace } from '../pace.ts';
import type { Progress, Reception } from '../receiver.ts';
import { Coach, type Hint, type Observation } from './coach.ts';

export interface Status {
  /** 100 only once a payload has passed its hash. */
  readonly percent: number;
  readonly secondsLeft: number | undefined;
  readonly hint: Hint | undefined;
  readonly refusal: Message | undefined;
}

export const NOTHING_SEEN: Status = { percent: 0, secondsLeft: undefined, hint: 'aim', refusal: undefined };

/** In seconds. */
const NEWS_SHOWN = 4;
/** A stray code in the background is not worth a warning while the right one is coming in. */
const QUIET_AFTER_PROGRESS = 1.5;

export class StatusBoard {
  readonly #coach = new Coach();
  readonly #pace = new Pace();
  #status = NOTHING_SEEN;
  #refusal: { readonly reason: Message; readonly time: number } | undefined;
  #lastProgress = -Infinity;
  #isDone = false;

  /** Takes what came of one picture, at `time` seconds. Returns the same object until something changes. */
  update(
    seen: Observation,
    receptions: readonly Reception[],
    progress: Progress | undefined,
    time: number,
  ): Status {
    this.#coach.saw(seen);
    for (const reception of receptions) this.#note(reception, time);
    // Once the finished code is out of view, a reader that is still open is waiting for another.
    const isDone = this.#isDone && time - this.#lastProgress < NEWS_SHOWN;
    const secondsLeft = progress && !isDone ? this.#pace.secondsLeft(progress, time) : undefined;
    const share = progress ? progress.received / progress.total : 0;
    const next: Status = {
      percent: isDone ? 100 : Math.min(99, Math.floor(100 * share)),
      secondsLeft: secondsLeft === undefined ? undefined : Math.max(1, Math.ceil(secondsLeft)),
      hint: this.#coach.hint,
      refusal: this.#refusal && time - this.#refusal.time < NEWS_SHOWN ? this.#refusal.reason : undefined,
    };
    if (JSON.stringify(next) !== JSON.stringify(this.#status)) this.#status = next;
    return this.#status;
  }

  #note(reception: Reception, time: number): void {
    if (reception.kind === 'repeat') {
      if (this.#isDone) this.#lastProgress = time;
    } else if (reception.kind !== 'refused') {
      this.#lastProgress = time;
      this.#isDone = reception.kind === 'whole';
      if (this.#isDone || !this.#refusal || !explainsSetback(this.#refusal.reason)) this.#refusal = undefined;
    } else if (explainsSetback(reception.reason) || time - this.#lastProgress > QUIET_AFTER_PROGRESS) {
      this.#refusal = { reason: reception.reason, time };
      this.#isDone = false;
    }
  }
}

/** These come at the end of a transfer, and say why the bar fell back. */
const explainsSetback = ({ code }: Message): boolean =>
  ['transport.poisoned', 'transport.unpackable'].includes(code);
