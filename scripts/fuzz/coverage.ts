// Reads Istanbul's counters between inputs.

interface FileCounters {
  readonly s: Record<string, number>;
  readonly b: Record<string, number[]>;
}

/** One counter, and as bits each order of magnitude that it has reached in a single input. */
interface Counter {
  readonly holder: Record<number, number>;
  readonly key: number;
  reached: number;
}

export class Coverage {
  readonly files: readonly string[];
  readonly #statements: Counter[];
  readonly #branches: Counter[];

  /** Counts the files that are loaded by now. */
  constructor() {
    const byFile = (globalThis as { __coverage__?: Record<string, FileCounters> }).__coverage__ ?? {};
    const countersIn = (holder: Counter['holder']) =>
      Object.keys(holder).map((key) => ({ holder, key: Number(key), reached: 0 }));
    this.files = Object.keys(byFile);
    this.#statements = Object.values(byFile).flatMap(({ s }) => countersIn(s));
    this.#branches = Object.values(byFile).flatMap(({ b }) => Object.values(b).flatMap(countersIn));
    this.grew();
  }

  /** Whether anything ran for the first time, or ran a new number of times, since the last call. */
  grew(): boolean {
    let grew = false;
    for (const counters of [this.#statements, this.#branches]) {
      for (const counter of counters) {
        const count = counter.holder[counter.key];
        if (!count) continue;
        counter.holder[counter.key] = 0;
        const magnitude = 1 << (Math.clz32(count) >> 1);
        grew ||= (counter.reached & magnitude) === 0;
        counter.reached |= magnitude;
      }
    }
    return grew;
  }

  get statements(): string {
    return shareOf(this.#statements);
  }

  get branches(): string {
    return shareOf(this.#branches);
  }
}

const shareOf = (counters: readonly Counter[]) =>
  `${counters.filter(({ reached }) => reached).length}/${counters.length}`;
