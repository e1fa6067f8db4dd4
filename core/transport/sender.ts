// Turns a payload into frames of whatever size a channel asks for.
import type { Random } from '../encoding/bytes.ts';
import { LIMITS } from '../protocol/limits.ts';
import { ChirographError } from '../text/error.ts';
import { Encoder } from './fountain.ts';
import {
  encodeFrame,
  frameOverhead,
  LAST_INDEX,
  newStreamKey,
  SYMBOL_SIZES,
  type Transfer,
} from './frame.ts';
import { pack, tooLarge } from './packing.ts';

export interface SenderOptions {
  /** The size of the channel's frames in bytes, or of its smallest where they vary. */
  readonly frameSize: number;
  /** For a channel that strangers can add to: signs each frame, so that a receiver can sort out false ones. */
  readonly signWith?: Random;
}

export class Sender {
  readonly transfer: Transfer;
  readonly #encoder: Encoder;
  readonly #frameSize: number;
  readonly #streamKey: Uint8Array | undefined;
  #next: number;

  constructor(payload: Uint8Array, session: number, { frameSize, signWith }: SenderOptions) {
    if (payload.length > LIMITS.message) throw new ChirographError(tooLarge(LIMITS.message));
    const packed = pack(payload);
    const room = Math.min(
      frameSize - frameOverhead(signWith !== undefined),
      packed.length + 3,
      SYMBOL_SIZES.most,
    );
    const symbolSize = Math.floor(room / 4) * 4;
    if (symbolSize < SYMBOL_SIZES.least)
      throw new RangeError(`No symbol fits a frame of ${frameSize} bytes.`);
    this.transfer = {
      session,
      tag: new DataView(packed.buffer).getUint32(0),
      length: packed.length,
      symbolSize,
    };
    this.#encoder = new Encoder(packed, symbolSize);
    this.#frameSize = frameSize;
    this.#streamKey = signWith && newStreamKey(signWith);
    this.#next = this.#encoder.count;
  }

  /** The number of source symbols. A receiver needs about as many, from any frames. */
  get symbolCount(): number {
    return this.#encoder.count;
  }

  /** About how many frames a receiver needs. */
  get frameCount(): number {
    return Math.ceil(this.symbolCount / this.#symbolsIn(this.#frameSize));
  }

  /** The next frame of the endless stream, of at most `size` bytes. For a channel that loses frames. */
  next(size = this.#frameSize): Uint8Array {
    const length = this.#symbolsIn(size);
    if (this.#next + length > LAST_INDEX) this.#next = this.symbolCount;
    const frame = this.#frame(this.#next, length);
    this.#next += length;
    return frame;
  }

  /** The fewest frames that hold the payload, every one needed. For a file, or a channel that loses nothing. */
  *once(): Generator<Uint8Array> {
    const length = this.#symbolsIn(this.#frameSize);
    for (let first = 0; first < this.symbolCount; first += length) {
      yield this.#frame(first, Math.min(length, this.symbolCount - first));
    }
  }

  #symbolsIn(size: number): number {
    const fit = Math.floor((size - frameOverhead(this.#streamKey !== undefined)) / this.transfer.symbolSize);
    if (fit < 1) throw new RangeError(`No symbol fits a frame of ${size} bytes.`);
    return Math.min(fit, this.symbolCount);
  }

  #frame(first: number, length: number): Uint8Array {
    const symbols = this.#encoder.symbols(first, length);
    return encodeFrame({ ...this.transfer, first, symbols }, this.#streamKey);
  }
}
