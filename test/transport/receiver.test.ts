import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { utf8 } from '../../core/encoding/bytes.ts';
import { encodeFrame, newStreamKey } from '../../core/transport/frame.ts';
import { Receiver } from '../../core/transport/receiver.ts';
import { Sender } from '../../core/transport/sender.ts';
import { seededRandom } from '../support/ceremony.ts';
import { altered, forged, frameOfPacked, noise, receive, signedSender } from './streams.ts';

const payload = noise(2000);

test.each([
  ['foreign', () => utf8('https://example.com/menu')],
  ['corrupt', (frame) => frame.with(30, frame[30] ^ 1)],
  ['newer', (frame) => altered(frame, (bytes) => (bytes[1] = 2))],
  ['otherSession', () => signedSender(payload, 8).next()],
  ['tooLarge', (frame) => altered(frame, (bytes) => bytes.writeUInt32BE(2 ** 32 - 1, 10))],
])('a frame refused as %s costs nothing that was read', (code, spoil) => {
  const sender = signedSender(payload);
  const result = receive(new Receiver({ session: 7 }), (number) =>
    number === 10 ? spoil(sender.next()) : sender.next(),
  );
  expect(result).toMatchObject({ payload, refusals: [`transport.${code}`], frames: sender.frameCount + 1 });
});

test('progress counts only what is new', () => {
  const [sender, receiver] = [signedSender(payload), new Receiver()];
  const frame = sender.next();
  expect([receiver.push(frame).kind, receiver.push(frame).kind]).toEqual(['progress', 'repeat']);
  expect(receiver.progress).toEqual({ received: 60, total: 2037 });
});

test('a payload is handed over once, and the next one is still read', () => {
  const [first, second, receiver] = [signedSender(payload), signedSender(noise(900, 'next')), new Receiver()];
  expect(receive(receiver, () => first.next()).payload).toEqual(payload);
  expect(receive(receiver, () => first.next(), 80)).toEqual({ frames: 80, refusals: [] });
  expect(receiver.progress).toBeUndefined();
  expect(receive(receiver, () => second.next()).payload).toEqual(noise(900, 'next'));
});

test('two streams in view, even of one session, are both read and never mixed', () => {
  const other = noise(2000, 'other');
  const [senders, receiver] = [[signedSender(other), signedSender(payload)], new Receiver({ session: 7 })];
  const results = [1, 2].map(() => receive(receiver, (number) => senders[number % 2].next()));
  expect(results.map((result) => result.payload)).toEqual([payload, other]);
});

test('a flood of made-up transfers does not push out the real one', () => {
  const sender = signedSender(payload);
  const decoy = sender.next();
  const result = receive(new Receiver(), (number) =>
    number % 50 === 0 ? sender.next() : altered(decoy, (bytes) => bytes.writeUInt32BE(number, 6)),
  );
  expect(result.payload).toEqual(payload);
});

describe('false symbols under the true header', () => {
  const forgerKey = newStreamKey(seededRandom('forger'));

  test.each([
    ['altered copies', (frame) => altered(frame, (bytes) => (bytes[25] ^= 1))],
    ['frames signed by the forger', (frame) => forged(frame, forgerKey)],
    ['unsigned frames', (frame) => forged(frame)],
  ])('%s, two for each true frame and without end, cost no true frame', (_, forge) => {
    const sender = signedSender(payload);
    const result = receive(new Receiver(), (number) =>
      number % 3 === 0 ? sender.next() : forge(sender.next()),
    );
    expect(result.payload).toEqual(payload);
    expect(result.frames).toBeLessThanOrEqual(3 * sender.frameCount);
  });

  test('a forger who gets each symbol in first only delays the transfer', () => {
    const sender = signedSender(payload);
    let frame;
    const result = receive(new Receiver(), (number) =>
      number % 2 ? forged((frame = sender.next()), forgerKey) : frame,
    );
    expect(result).toMatchObject({ payload, refusals: ['transport.poisoned'] });
  });

  test('an unsigned transfer starts again', () => {
    const sender = new Sender(payload, 7, { frameSize: 140 });
    const result = receive(new Receiver(), (number) =>
      number === 3 ? forged(sender.next()) : sender.next(),
    );
    expect(result).toMatchObject({ payload, refusals: ['transport.poisoned'] });
  });
});

describe('unpacking', () => {
  const zeros = (length) => deflateRawSync(Buffer.alloc(length));

  test('reads what zlib deflated', () => {
    const text = Buffer.from(noise(40_000)).toString('hex');
    const { payload: unpacked } = new Receiver().push(frameOfPacked(1, text.length, deflateRawSync(text)));
    expect(Buffer.from(unpacked).toString()).toBe(text);
  });

  test.each([
    ['a bomb that states its size', 'tooLarge', () => frameOfPacked(1, 20_000_000, zeros(20_000_000))],
    ['a bomb that understates it', 'unpackable', () => frameOfPacked(1, 100, zeros(20_000_000))],
    ['less than stated', 'unpackable', () => frameOfPacked(1, 101, zeros(100))],
    ['a cut stream', 'unpackable', () => frameOfPacked(1, 5000, zeros(5000).subarray(0, 9))],
    ['a wrong stored size', 'unpackable', () => frameOfPacked(0, 9, noise(10))],
    ['an unknown method', 'unpackable', () => frameOfPacked(2, 10, noise(10))],
  ])('refuses %s', (_, code, frame) => {
    expect(new Receiver({ limit: 8_000_000 }).push(frame()).reason.code).toBe(`transport.${code}`);
  });
});

test('bytes after the end of the DEFLATE stream are refused', () => {
  const frame = frameOfPacked(1, 1, Buffer.concat([deflateRawSync('a'), Buffer.alloc(20_000)]));
  expect(new Receiver().push(frame).reason.code).toBe('transport.unpackable');
});

describe('tiny symbols, each of which takes far more memory than it holds', () => {
  const tiny = (tag, length, count) =>
    encodeFrame({ session: 7, tag, length, symbolSize: 16, first: 0, symbols: new Uint8Array(16 * count) });

  test('cannot make up a large transfer', () => {
    expect(new Receiver().push(tiny(1, 60_000_000, 1)).reason.code).toBe('transport.corrupt');
  });

  test('cannot pile up in many transfers', () => {
    const receiver = new Receiver();
    const frames = [1, 2, 3].map((tag) => tiny(tag, 2_000_000, 100_000));
    for (const frame of frames) receiver.push(frame);
    expect([frames[2], frames[0]].map((frame) => receiver.push(frame).kind)).toEqual(['repeat', 'progress']);
  });
});
