import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf8 } from '../../core/encoding/bytes.ts';
import { encodeFrame, parseFrame } from '../../core/transport/frame.ts';
import { Pace } from '../../core/transport/pace.ts';
import { pack } from '../../core/transport/packing.ts';
import { Receiver } from '../../core/transport/receiver.ts';
import { Sender } from '../../core/transport/sender.ts';
import { altered, noise, receive, sha256, signedSender } from './streams.ts';

const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const payloads = fc.oneof(
  fc.uint8Array({ maxLength: 3000, size: 'max' }),
  fc.tuple(fc.string(), fc.nat(400)).map(([text, times]) => utf8(text.repeat(times))),
);
const frameSizes = fc.integer({ min: 39, max: 4000 });

test('any payload survives any frame size, join point and losses, in frames that fit', () => {
  const losses = fc.array(fc.nat(3), { minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(
      payloads,
      uint32,
      frameSizes,
      fc.nat(50),
      losses,
      (payload, session, frameSize, join, lost) => {
        const sender = new Sender(payload, session, { frameSize });
        const result = receive(new Receiver({ session }), (number) => {
          for (let skip = number === 1 ? join : lost[number % lost.length]; skip > 0; skip--) sender.next();
          const frame = sender.next();
          expect(frame.length).toBeLessThanOrEqual(frameSize);
          return frame;
        });
        expect(result).toMatchObject({ session, refusals: [] });
        expect(result.payload).toEqual(payload);
      },
    ),
    { numRuns: 60 },
  );
});

test('the finite run is whole at its last frame, in any order', () => {
  fc.assert(
    fc.property(payloads, frameSizes, fc.gen(), (payload, frameSize, draw) => {
      const sender = new Sender(payload, 1, { frameSize });
      const frames = [...sender.once()];
      const shuffled = draw(fc.shuffledSubarray, frames, { minLength: frames.length });
      const result = receive(new Receiver(), (number) => shuffled[number - 1], frames.length);
      expect(result.payload).toEqual(payload);
      expect(result.frames).toBe(sender.frameCount);
    }),
    { numRuns: 40 },
  );
});

test('a frame parses back to what was encoded', () => {
  const frames = fc.record({
    session: uint32,
    tag: uint32,
    length: fc.integer({ min: 37, max: 2 ** 32 - 1 }),
    symbolSize: fc.integer({ min: 4, max: 255 }).map((words) => 4 * words),
    first: fc.nat(),
  });
  fc.assert(
    fc.property(frames, fc.integer({ min: 1, max: 3 }), (header, count) => {
      const frame = { ...header, symbols: noise(count * header.symbolSize) };
      expect(parseFrame(encodeFrame(frame))).toEqual({ ...frame, signed: undefined });
    }),
  );
});

test('a frame with any bit flipped, or cut anywhere, is refused', () => {
  const frame = signedSender(noise(500)).next();
  const receiver = new Receiver();
  for (let at = 0; at < frame.length; at++) {
    expect(receiver.push(frame.subarray(0, at)).kind).toBe('refused');
    for (let bit = 0; bit < 8; bit++)
      expect(receiver.push(frame.with(at, frame[at] ^ (1 << bit))).kind).toBe('refused');
  }
  expect(receiver.progress).toBeUndefined();
});

test('no change to a frame, even under a right checksum, yields another payload', () => {
  const payload = noise(40);
  const [frame] = new Sender(payload, 7, { frameSize: 200 }).once();
  fc.assert(
    fc.property(fc.nat(frame.length - 5), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const reception = new Receiver().push(altered(frame, (bytes) => (bytes[at] ^= flip)));
      expect(reception.payload ?? payload).toEqual(payload);
    }),
    { numRuns: 500 },
  );
});

test('frames of different sizes count toward one transfer', () => {
  const payload = noise(9000);
  const sender = signedSender(payload);
  const result = receive(new Receiver(), (number) => sender.next(number % 2 ? 148 : 1171));
  expect(result.payload).toEqual(payload);
  // 151 symbols, at 1 + 18 for each two frames.
  expect(result.frames).toBeLessThanOrEqual(18);
});

test('text is packed as plain DEFLATE under its SHA-256, and noise is not made longer', () => {
  const text = utf8('The buyer pays on collection. '.repeat(100));
  const packed = pack(text);
  expect(packed.length).toBeLessThan(150);
  expect(new Uint8Array(inflateRawSync(packed.subarray(37)))).toEqual(text);
  expect(packed.subarray(0, 32)).toEqual(sha256(packed.subarray(32)));
  expect(pack(noise(1000)).length).toBe(1037);
});

test('the time left follows the recent rate, and is withheld in a stall', () => {
  const pace = new Pace();
  const at = (time, received) => pace.secondsLeft({ received, total: 1000 }, time);
  expect([at(0, 0), at(0.5, 50), at(1, 100), at(2, 200)]).toEqual([undefined, undefined, 9, 8]);
  expect([3, 4, 5, 6].map((time) => at(time, 200))).toEqual([12, 16, 32, undefined]);
});
