// The paper's framing (section "Rateless framing of the transfer structure"), kept as the baseline.
// The paper fixes the generator, its seed, the degree and the redundancy. It leaves two things open, read here as:
// a draw picks fragment `state mod k`, repeats skipped; and the loop is 3k frames long, base frames first.

export const PAPER = { fragmentSize: 675, fps: 10, redundancy: 3 } as const;

function fragmentsOf(seq: number, count: number): Set<number> {
  if (seq < count) return new Set([seq]);
  const chosen = new Set<number>();
  for (let state = seq; chosen.size < (seq % count) + 1;) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    chosen.add(state % count);
  }
  return chosen;
}

function xorInto(target: Uint8Array, source: Uint8Array): void {
  for (let at = 0; at < source.length; at++) target[at] = (target[at] ?? 0) ^ (source[at] ?? 0);
}

export interface PaperFrame {
  readonly seq: number;
  readonly data: Uint8Array;
}

/** The frame shown at `position` of the endless loop. */
export function paperFrame(payload: Uint8Array, size: number, position: number): PaperFrame {
  const count = Math.ceil(payload.length / size);
  const seq = position % (PAPER.redundancy * count);
  const data = new Uint8Array(size);
  for (const index of fragmentsOf(seq, count))
    xorInto(data, payload.subarray(index * size, (index + 1) * size));
  return { seq, data };
}

export class PeelingDecoder {
  readonly #count: number;
  readonly #known = new Map<number, Uint8Array>();
  #waiting: { readonly unknown: Set<number>; readonly data: Uint8Array }[] = [];

  constructor(count: number) {
    this.#count = count;
  }

  /** The fragments, end to end, once all are known. */
  add({ seq, data }: PaperFrame): Uint8Array | undefined {
    const frame = { unknown: fragmentsOf(seq, this.#count), data: data.slice() };
    for (const index of frame.unknown) {
      const fragment = this.#known.get(index);
      if (fragment && frame.unknown.delete(index)) xorInto(frame.data, fragment);
    }
    this.#waiting.push(frame);
    this.#peel();
    if (this.#known.size < this.#count) return undefined;
    return Buffer.concat([...this.#known].sort(([a], [b]) => a - b).map(([, fragment]) => fragment));
  }

  #peel(): void {
    for (;;) {
      this.#waiting = this.#waiting.filter(({ unknown }) => unknown.size > 0);
      const single = this.#waiting.find(({ unknown }) => unknown.size === 1);
      const [index] = single?.unknown ?? [];
      if (!single || index === undefined) return;
      single.unknown.clear();
      this.#known.set(index, single.data);
      for (const frame of this.#waiting) if (frame.unknown.delete(index)) xorInto(frame.data, single.data);
    }
  }
}
