import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startRelay } from '../../cli/relay/server.ts';
import { newTimeSecret, timeKeyOf } from '../../cli/relay/time-key.ts';
import { RelayRoom } from '../../core/channels/relay/room.ts';
import { SUBPROTOCOL } from '../../core/channels/relay/wire.ts';
import { dialRelay } from '../../native/relay/dial.ts';
import { seededRandom, softwareParty, TERMS, testEnvironment } from '../support/ceremony.ts';

export const PATIENT = { timeout: 60_000, interval: 20 };

/** A relay on a free loopback port, closed when the test ends. */
export async function testRelay(options = {}) {
  const timeKey = timeKeyOf(newTimeSecret());
  const relay = await startRelay({ timeKey, ...options });
  onTestFinished(() => relay.close());
  return { ...relay, timeKey, port: Number(new URL(relay.url).port) };
}

/** Gives `enter(side)` for one room. */
export function roomAt(relayUrl, { dial = dialRelay, seed = 'room' } = {}) {
  const random = seededRandom(seed);
  const key = random(32);
  return (side) => {
    const room = new RelayRoom({ dial, relayUrl, key, side, random });
    onTestFinished(() => room.close());
    return room;
  };
}

export const ceremonyOf = (signers, draft = {}) => ({
  draft: { terms: TERMS, practice: true, ...draft },
  initiator: softwareParty('Front desk', 'desk'),
  others: Array.from({ length: signers - 1 }, (_, index) => softwareParty(`Visitor ${index + 1}`)),
  environment: testEnvironment(),
});

/** A bare socket that keeps what it hears, and joins the room of the given number. */
export async function bareSocket(url, room?, protocol = SUBPROTOCOL) {
  const socket = new WebSocket(url, protocol);
  onTestFinished(() => socket.terminate());
  const heard: Buffer[] = [];
  socket.on('message', (message) => heard.push(message));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  if (room !== undefined) {
    socket.send(Buffer.concat([Buffer.of(1), Buffer.alloc(16, room)]));
    await Promise.race([once(socket, 'message'), closed]);
  }
  return { socket, closed, heard, data: () => heard.filter(([kind]) => kind === 2) };
}
