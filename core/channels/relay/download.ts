// One run of frames on its way in: which have come, and which to ask for next.
import { WINDOW } from './note.ts';

const MOST_PATIENCE = 4;

export class Download {
  readonly session: number;
  readonly count: number;
  /** The seat that last announced the run. */
  from = 0;
  /** The run was handed over whole, and its frames were let go. */
  spent = false;
  readonly frames = new Map<number, Uint8Array>();
  readonly #awaited = new Set<number>();
  #firstMissing = 0;
  #idleTicks = 0;
  #patience = 1;

  constructor(session: number, count: number) {
    this.session = session;
    this.count = count;
  }

  get isWhole(): boolean {
    return this.spent || this.frames.size === this.count;
  }

  /** Whether the frame is new. */
  add(index: number, frame: Uint8Array): boolean {
    if (this.isWhole || index >= this.count || this.frames.has(index)) return false;
    this.frames.set(index, frame);
    this.#awaited.delete(index);
    this.#idleTicks = 0;
    return true;
  }

  /** The frames to ask for now. None while more than half a window is under way. */
  nextWanted(): number[] {
    const wanted: number[] = [];
    if (this.isWhole || this.#awaited.size > WINDOW / 2) return wanted;
    while (this.frames.has(this.#firstMissing)) this.#firstMissing++;
    for (let index = this.#firstMissing; index < this.count && this.#awaited.size < WINDOW; index++) {
      if (this.frames.has(index) || this.#awaited.has(index)) continue;
      this.#awaited.add(index);
      wanted.push(index);
    }
    return wanted;
  }

  /** Gives up on frames that are overdue. Patience grows, since on a slow line they may only be late. */
  tick(): void {
    if (this.#awaited.size === 0 || ++this.#idleTicks <= this.#patience) return;
    this.#awaited.clear();
    this.#idleTicks = 0;
    this.#patience = Math.min(this.#patience * 2, MOST_PATIENCE);
  }

  spend(): void {
    this.spent = true;
    this.frames.clear();
  }
}
