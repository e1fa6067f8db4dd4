import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { networkOf } from '../../cli/relay/address.ts';
import { boundedSender } from '../../cli/relay/backlog.ts';
import { bareSocket, PATIENT, testRelay } from './rig.ts';

test('readers that never read share one bound, and give their room back when they go', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const readers = [];
  for (let count = 0; count < 4; count++) {
    readers.push(await bareSocket(`ws://127.0.0.1:${server.address().port}`));
    readers.at(-1).socket.pause();
  }
  const shared = { room: 500_000 };
  const message = new Uint8Array(60_000);
  for (const socket of server.clients) {
    const send = boundedSender(socket, shared);
    for (let count = 0; count < 300; count++) {
      send(message);
      await new Promise(setImmediate);
    }
  }
  const waiting = [...server.clients].map((socket) => socket.bufferedAmount);
  expect(Math.min(...waiting)).toBeGreaterThan(0);
  expect(waiting.reduce((sum, bytes) => sum + bytes)).toBeLessThan(500_000 + 4 * 61_000);
  for (const { socket } of readers) socket.terminate();
  await vi.waitFor(() => expect(shared.room).toBe(500_000), PATIENT);
  server.close();
});

test('a message in countless fragments is refused, since each may pin a buffer', async () => {
  const { socket, closed } = await bareSocket((await testRelay()).url, 1);
  for (let count = 0; count < 100; count++) socket.send(Buffer.of(2), { fin: false });
  socket.send(Buffer.of(2));
  socket.close(1000);
  expect(await closed).not.toBe(1000);
});

test('the addresses of one IPv6 network count as one', () => {
  const addresses = [
    '2001:db8::1',
    '2001:db8:0:0:1:2:3:4',
    '2001:db8:0:1::1',
    '::ffff:192.0.2.1',
    '::ffff:192.0.2.2',
  ];
  expect(addresses.map(networkOf)).toEqual([
    '2001:db8:0:0',
    '2001:db8:0:0',
    '2001:db8:0:1',
    ...addresses.slice(3),
  ]);
});
