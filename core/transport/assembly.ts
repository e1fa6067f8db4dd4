// One transfer on its way in.
import { Decoder, symbolCount } from './fountain.ts';
import type { ReceivedFrame, Transfer } from './frame.ts';
import { isIntact } from './packing.ts';

export class Assembly {
  readonly transfer: Transfer;
  /** The signed frames that went in, so that they can be sorted by signer if the whole fails its hash. */
  readonly signedFrames: ReceivedFrame[] = [];
  /** Bytes of symbols that brought something new. */
  held = 0;
  readonly #decoder: Decoder;

  constructor({ session, tag, length, symbolSize }: Transfer) {
    this.transfer = { session, tag, length, symbolSize };
    this.#decoder = new Decoder(symbolCount(length, symbolSize), symbolSize);
  }

  get isFull(): boolean {
    return this.#decoder.rank === this.#decoder.count;
  }

  /** Whether the frame brought anything new. */
  add(frame: ReceivedFrame): boolean {
    const { symbolSize } = this.transfer;
    const before = this.#decoder.rank;
    for (let at = 0; at < frame.symbols.length && !this.isFull; at += symbolSize) {
      this.#decoder.add(frame.first + at / symbolSize, frame.symbols.subarray(at, at + symbolSize));
    }
    if (this.#decoder.rank === before) return false;
    this.held = this.#decoder.rank * symbolSize;
    if (frame.signed) this.signedFrames.push(frame);
    return true;
  }

  /** The packed payload, or nothing if a symbol was false. */
  finish(): Uint8Array | undefined {
    const packed = this.#decoder.source().subarray(0, this.transfer.length);
    const hasTag = new DataView(packed.buffer).getUint32(0) === this.transfer.tag;
    return hasTag && isIntact(packed) ? packed : undefined;
  }
}
