// Checks many files on all cores, and gives the outcomes in the order of the files.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { check, outcomeOf, type Job, type Outcome } from './check.ts';
import type { Input } from './inputs.ts';
import { say } from './messages.ts';
import { unreadable } from './report.ts';

/** A worker takes about as long to start as this many files take to check. */
const FILES_PER_WORKER = 16;
/** How far the workers may run ahead of the output. It is what keeps memory flat. */
const AHEAD_PER_WORKER = 16;

export async function* checkAll(inputs: readonly Input[], job: Job, cores: number): AsyncGenerator<Outcome> {
  const count = Math.min(cores, Math.floor(inputs.length / FILES_PER_WORKER));
  if (count < 2) {
    for (const input of inputs) yield check(input, job);
    return;
  }
  const lanes = Array.from({ length: count }, () => new Lane(job));
  const pending: Promise<Outcome>[] = [];
  try {
    for (const input of inputs) {
      pending.push(lanes.reduce((a, b) => (b.waiting < a.waiting ? b : a)).check(input));
      if (pending.length >= count * AHEAD_PER_WORKER) yield* pending.splice(0, 1);
    }
    yield* pending;
  } finally {
    await Promise.all(lanes.map((lane) => lane.close()));
  }
}

/** One worker and its queue. A file that brings the worker down is reported, and the next gets a new one. */
class Lane {
  waiting = 0;
  readonly #job: Job;
  #worker: Worker | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(job: Job) {
    this.#job = job;
  }

  check(input: Input): Promise<Outcome> {
    this.waiting++;
    const outcome = this.#last.then(() => this.#run(input)).finally(() => this.waiting--);
    this.#last = outcome;
    return outcome;
  }

  async close(): Promise<void> {
    await this.#last;
    await this.#worker?.terminate();
  }

  async #run(input: Input): Promise<Outcome> {
    this.#worker ??= new Worker(new URL('worker.js', import.meta.url), { workerData: this.#job });
    try {
      this.#worker.postMessage(input);
      return ((await once(this.#worker, 'message')) as [Outcome])[0];
    } catch (error) {
      this.#worker = undefined;
      return outcomeOf(input, unreadable(say('workerStopped', { cause: String(error) })), this.#job);
    }
  }
}
