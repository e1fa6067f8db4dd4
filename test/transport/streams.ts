// Senders and forgers for the transport's tests.
import { createHash } from 'node:crypto';
import { encodeFrame, parseFrame } from '../../core/transport/frame.ts';
import { Sender } from '../../core/transport/sender.ts';
import { seededRandom } from '../support/ceremony.ts';

export const noise = (length: number, seed = 'noise') => seededRandom(seed)(length);

export const signedSender = (payload, session = 7) =>
  new Sender(payload, session, { frameSize: 148, signWith: seededRandom('stream key') });

export const sha256 = (bytes) => new Uint8Array(createHash('sha256').update(bytes).digest());

/** The frame with one change made, and its checksum right again. */
export function altered(frame, change) {
  const copy = Buffer.from(frame);
  change(copy);
  copy.set(sha256(copy.subarray(0, -4)).subarray(0, 4), copy.length - 4);
  return new Uint8Array(copy);
}

/** The same header over false symbols, signed with the forger's own key where one is given. */
export function forged(frame, key?) {
  const parsed = parseFrame(frame);
  return encodeFrame({ ...parsed, symbols: noise(parsed.symbols.length, `false ${parsed.first}`) }, key);
}

/** One frame that holds a packed payload made by the test, with a true hash. */
export function frameOfPacked(method, size, body) {
  const rest = Buffer.concat([Buffer.from([method, 0, 0, 0, 0]), body]);
  rest.writeUInt32BE(size, 1);
  const packed = Buffer.concat([sha256(rest), rest]);
  const symbols = Buffer.concat([packed], 16 * Math.ceil(packed.length / 16));
  const header = { session: 7, tag: packed.readUInt32BE(), length: packed.length, symbolSize: 16, first: 0 };
  return encodeFrame({ ...header, symbols });
}

/** Feeds frames until a payload is whole. `refusals` are the codes heard on the way. */
export function receive(receiver, nextFrame, most = 5000) {
  const refusals = new Set();
  for (let frames = 1; frames <= most; frames++) {
    const reception = receiver.push(nextFrame(frames));
    if (reception.kind === 'refused') refusals.add(reception.reason.code);
    if (reception.kind === 'whole') return { ...reception, frames, refusals: [...refusals] };
  }
  return { frames: most, refusals: [...refusals] };
}
