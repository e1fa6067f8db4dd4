import { deepStrictEqual } from 'node:assert';
import { sha256 } from '../../../core/crypto/hash.ts';
import { concat, utf8 } from '../../../core/encoding/bytes.ts';
import { HASH_SIZE, pack, PACKING_SIZE, unpack } from '../../../core/transport/packing.ts';
import { Receiver } from '../../../core/transport/receiver.ts';
import { Sender, type SenderOptions } from '../../../core/transport/sender.ts';
import { repeatable } from '../contract.ts';
import { oneOf } from '../target.ts';

const CHECKSUM_SIZE = 4;
const payload = repeatable()(100);

/** Each frame behind its length, and without its checksum. */
function runOf(options: SenderOptions): Uint8Array {
  const sender = new Sender(payload, 7, options);
  const frames = Array.from({ length: sender.frameCount + 2 }, () =>
    sender.next().subarray(0, -CHECKSUM_SIZE),
  );
  return concat(...frames.flatMap((frame) => [Uint8Array.of(frame.length), frame]));
}

export const target = oneOf(
  {
    seeds: () => [
      runOf({ frameSize: 40 }),
      runOf({ frameSize: 200 }),
      runOf({ frameSize: 160, signWith: repeatable() }),
    ],
    run(input) {
      const receiver = new Receiver();
      const receptions = [];
      for (let at = 0; at < input.length;) {
        const body = input.subarray(at + 1, (at += 1 + (input[at] ?? 0)));
        const reception = receiver.push(concat(body, sha256(body).subarray(0, CHECKSUM_SIZE)));
        if (reception.kind === 'whole') deepStrictEqual(reception.payload, payload);
        receptions.push(reception, receiver.progress);
      }
      return receptions;
    },
  },
  {
    seeds: () => [payload, utf8('The buyer pays. '.repeat(20))].map((data) => pack(data).subarray(HASH_SIZE)),
    // A receiver unpacks only what is long enough and has passed its hash.
    run: (input) =>
      input.length >= PACKING_SIZE - HASH_SIZE && unpack(concat(sha256(input), input), 1_000_000),
  },
);
