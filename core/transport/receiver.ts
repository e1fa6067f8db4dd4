// Collects frames, in any order and from any channel, until a payload is whole.
// Transfers are assembled side by side, so one in the way never holds up another.
import { toHex } from '../encoding/bytes.ts';
import { LIMITS } from '../protocol/limits.ts';
import { explain } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { Assembly } from './assembly.ts';
import { symbolCount } from './fountain.ts';
import { MOST_SYMBOLS, parseFrame, type ReceivedFrame, signerOf } from './frame.ts';
import { say } from './messages.ts';
import { HASH_SIZE, PACKING_SIZE, tooLarge, unpack } from './packing.ts';
import { Recent } from './recent.ts';

export interface ReceiverOptions {
  /** Frames of any other session are refused. */
  readonly session?: number | undefined;
  /** The largest payload, in bytes. */
  readonly limit?: number;
}

/** What one frame did. After any of these, the receiver takes more. */
export type Reception =
  | { readonly kind: 'progress' }
  | { readonly kind: 'repeat' }
  | { readonly kind: 'refused'; readonly reason: Message }
  | { readonly kind: 'whole'; readonly payload: Uint8Array; readonly session: number };

/** In packed bytes. Only symbols that brought something new count. */
export interface Progress {
  readonly received: number;
  readonly total: number;
}

const MOST_TRANSFERS = 256;
/** Progress is reported for the fullest of this many transfers, those heard from last. */
const IN_VIEW = 4;

export class Receiver {
  readonly #session: number | undefined;
  readonly #limit: number;
  readonly #assemblies = new Recent<Assembly>(MOST_TRANSFERS);
  /** Transfers that failed their hash. From then on their frames are kept apart by signer. */
  readonly #poisoned = new Recent<true>(MOST_TRANSFERS);
  /** The hash of what each finished transfer held. */
  readonly #finished = new Recent<string>(MOST_TRANSFERS);

  constructor({ session, limit = LIMITS.message }: ReceiverOptions = {}) {
    this.#session = session;
    this.#limit = limit;
  }

  /** Nothing until a frame of an unfinished transfer has come. */
  get progress(): Progress | undefined {
    const open = this.#assemblies.newestFirst().filter(([key]) => !this.#finished.get(transferIn(key)));
    const [fullest] = open
      .slice(0, IN_VIEW)
      .map(([, { held, transfer }]) => ({
        received: Math.min(held, transfer.length),
        total: transfer.length,
      }))
      .sort((a, b) => b.received - a.received);
    return fullest;
  }

  /** Never throws. A payload is handed over once, however long its frames keep coming. */
  push(bytes: Uint8Array): Reception {
    // A copy, since frames are kept and the caller may reuse its buffer.
    const frame = parseFrame(new Uint8Array(bytes));
    if ('code' in frame) return refused(frame);
    if (this.#session !== undefined && frame.session !== this.#session) return refused(say('otherSession'));
    if (frame.length > this.#limit + PACKING_SIZE) return refused(tooLarge(this.#limit));
    if (symbolCount(frame.length, frame.symbolSize) > MOST_SYMBOLS) return refused(say('corrupt'));
    return this.#take(frame);
  }

  #take(frame: ReceivedFrame): Reception {
    const transfer = [frame.session, frame.tag, frame.length, frame.symbolSize, Boolean(frame.signed)].join();
    const isSorted = frame.signed !== undefined && this.#poisoned.get(transfer) !== undefined;
    const signer = isSorted ? signerOf(frame) : '';
    if (signer === undefined) return refused(say('corrupt'));

    const key = `${transfer}/${signer}`;
    const assembly = this.#assemblies.get(key) ?? new Assembly(frame);
    this.#assemblies.set(key, assembly);
    const isNew = assembly.add(frame);
    if (!assembly.isFull) {
      this.#shedExcess();
      return { kind: isNew && !this.#finished.get(transfer) ? 'progress' : 'repeat' };
    }

    this.#assemblies.delete(key);
    const packed = assembly.finish();
    if (packed) return this.#deliver(transfer, packed, frame.session);
    this.#poisoned.set(transfer, true);
    const sorted = isSorted ? [] : assembly.signedFrames.map((kept) => this.#take(kept));
    return sorted.find(({ kind }) => kind === 'whole') ?? refused(say('poisoned'));
  }

  #deliver(transfer: string, packed: Uint8Array, session: number): Reception {
    const hash = toHex(packed.subarray(0, HASH_SIZE));
    if (this.#finished.get(transfer) === hash) return { kind: 'repeat' };
    this.#finished.set(transfer, hash);
    try {
      return { kind: 'whole', payload: unpack(packed, this.#limit), session };
    } catch (error) {
      return refused(explain(error));
    }
  }

  /** Holds at most three payloads' worth of bytes and two of symbols, dropping the transfers heard from longest ago. */
  #shedExcess(): void {
    let [held, symbols] = [0, 0];
    for (const [key, assembly] of this.#assemblies.newestFirst()) {
      held += assembly.held;
      symbols += assembly.held / assembly.transfer.symbolSize;
      if (held > 3 * (this.#limit + PACKING_SIZE) || symbols > 2 * MOST_SYMBOLS) this.#assemblies.delete(key);
    }
  }
}

const refused = (reason: Message): Reception => ({ kind: 'refused', reason });
const transferIn = (key: string): string => key.slice(0, key.indexOf('/'));
