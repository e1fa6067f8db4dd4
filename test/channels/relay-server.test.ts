import { describe, expect, it, vi } from 'vitest';
import { bareSocket, PATIENT, testRelay } from './rig.ts';

describe('the relay', () => {
  it('forwards to one seat or to all others, and never to another room', async () => {
    const { url } = await testRelay();
    const [first, second, third] = [
      await bareSocket(url, 1),
      await bareSocket(url, 1),
      await bareSocket(url, 1),
    ];
    const stranger = await bareSocket(url, 2);
    first.socket.send(Buffer.of(2, 3, 70));
    first.socket.send(Buffer.of(2, 0, 71));
    await vi.waitFor(() => expect(third.data()).toEqual([Buffer.of(2, 1, 70), Buffer.of(2, 1, 71)]), PATIENT);
    await vi.waitFor(() => expect(second.data()).toEqual([Buffer.of(2, 1, 71)]), PATIENT);
    third.socket.close();
    stranger.socket.send(Buffer.of(1));
    await vi.waitFor(
      () =>
        expect(first.heard.map((message) => message.toString('hex'))).toEqual([
          '0100',
          '0101',
          '0102',
          '0101',
        ]),
      PATIENT,
    );
    await vi.waitFor(() => expect(stranger.heard).toEqual([Buffer.of(1, 0), Buffer.of(1, 0)]), PATIENT);
  });

  it.each([
    ['a message past 64 KiB', Buffer.alloc(65_537, 2), 1009],
    ['text', 'hello', 4000],
    ['an empty message', Buffer.of(), 4000],
    ['data before a room', Buffer.of(2, 0, 1), 4000],
    ['a short room name', Buffer.of(1, 1), 4000],
    ['a time request of the wrong length', Buffer.alloc(20, 3), 4000],
  ])('closes a socket that sends %s, and serves the next', async (_name, message, code) => {
    const { url } = await testRelay();
    const client = await bareSocket(url);
    client.socket.send(message);
    expect(await client.closed).toBe(code);
    expect((await bareSocket(url, 1)).heard).toEqual([Buffer.of(1, 0)]);
  });

  it('speaks no other protocol', async () => {
    await expect(bareSocket((await testRelay()).url, 1, 'chirograph-relay-2')).rejects.toThrow(/subprotocol/);
  });

  it('limits seats and rooms, and frees a room when it empties', async () => {
    const { url } = await testRelay({ limits: { seats: 2, rooms: 1 } });
    const seated = [await bareSocket(url, 1), await bareSocket(url, 1)];
    expect(await (await bareSocket(url, 1)).closed).toBe(4001);
    expect(await (await bareSocket(url, 2)).closed).toBe(4002);
    for (const { socket } of seated) socket.close();
    await vi.waitFor(async () => expect((await bareSocket(url, 2)).heard).toHaveLength(1), PATIENT);
  });

  it('limits the sockets of one address', async () => {
    const { url } = await testRelay({ limits: { perAddress: 2 } });
    const [first] = [await bareSocket(url, 1), await bareSocket(url, 2)];
    await expect(bareSocket(url, 3)).rejects.toThrow();
    first.socket.close();
    await vi.waitFor(() => bareSocket(url, 3), PATIENT);
  });

  it('ends a room when its time is up', async () => {
    const { url } = await testRelay({ limits: { roomMinutes: 0.002 } });
    expect(await (await bareSocket(url, 1)).closed).toBe(4003);
  });

  it('slows a sender to its rate, and loses nothing', async () => {
    const { url } = await testRelay({ limits: { kilobytesPerSecond: 300 } });
    const [sender, reader] = [await bareSocket(url, 1), await bareSocket(url, 1)];
    const started = performance.now();
    for (let count = 0; count < 15; count++) sender.socket.send(Buffer.alloc(60_000, 2));
    await vi.waitFor(() => expect(reader.data()).toHaveLength(15), PATIENT);
    // Three seconds' worth, less the burst and what one read takes in. Load can only make it longer.
    expect(performance.now() - started).toBeGreaterThan(1200);
  });
});
