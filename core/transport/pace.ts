import type { Progress } from './receiver.ts';

/** In seconds. */
const WINDOW = 4;
const LEAST_SPAN = 1;

/** Estimates the time left from what has arrived lately, not from what the channel could do. */
export class Pace {
  #samples: { readonly time: number; readonly progress: Progress }[] = [];

  /** Call it steadily, with progress or without. Gives nothing while it is too early to tell, or nothing arrives. */
  secondsLeft(progress: Progress, time: number): number | undefined {
    const isComparable = ({ total, received }: Progress): boolean =>
      total === progress.total && received <= progress.received;
    this.#samples = this.#samples.filter(
      (sample) => time - sample.time <= WINDOW && isComparable(sample.progress),
    );
    const [oldest] = this.#samples;
    this.#samples.push({ time, progress });
    if (!oldest || time - oldest.time < LEAST_SPAN) return undefined;
    const rate = (progress.received - oldest.progress.received) / (time - oldest.time);
    return rate > 0 ? (progress.total - progress.received) / rate : undefined;
  }
}
