// Serves one socket: reads its messages no faster than its allowance, and drops it when it goes silent.
import type { WebSocket } from 'ws';
import { CLOSED, KIND, NONCE_BYTES, ROOM_BYTES, wireMessage } from '../../core/channels/relay/wire.ts';
import { toHex, utf8 } from '../../core/encoding/bytes.ts';
import { boundedSender, type Backlog } from './backlog.ts';
import type { Device, Rooms, Seat } from './rooms.ts';
import type { TimeKey } from './time-key.ts';

const JOIN_WITHIN_MS = 10_000;
/** Devices repeat their room message every 15 seconds, but a browser slows a hidden page's timers to a minute. */
const SILENCE_MS = 150_000;
/** Small messages cost work too, so each counts as at least this many bytes. */
const LEAST_COST = 2000;

export interface Service {
  readonly rooms: Rooms;
  readonly timeKey: TimeKey | undefined;
  readonly bytesPerSecond: number;
  readonly backlog: Backlog;
}

export function serveClient(socket: WebSocket, { rooms, timeKey, bytesPerSecond, backlog }: Service): void {
  const charge = throttle(socket, bytesPerSecond);
  const device: Device = {
    send: boundedSender(socket, backlog),
    close: (code) => socket.close(code),
  };
  let seat: Seat | undefined;
  let watchdog = setTimeout(() => socket.terminate(), JOIN_WITHIN_MS);

  function join(name: string): void {
    const outcome = rooms.join(name, device);
    if (typeof outcome === 'number') return socket.close(outcome);
    seat = outcome;
    clearTimeout(watchdog);
    watchdog = setTimeout(() => socket.terminate(), SILENCE_MS);
  }

  /** One answer a socket, so that signatures cost a client a connection each. */
  function tellTime(nonce: string): void {
    if (timeKey) socket.send(wireMessage(KIND.time, utf8(JSON.stringify(timeKey.vouch(nonce, new Date())))));
    socket.close(1000);
  }

  socket.on('message', (message: Buffer, binary) => {
    if (socket.readyState !== socket.OPEN) return;
    charge(Math.max(message.length, LEAST_COST));
    if (seat) watchdog.refresh();
    const kind = binary ? message[0] : undefined;
    const body = message.subarray(1);
    if (kind === KIND.data && seat && body.length > 1) seat.forward(body.readUInt8(0), body.subarray(1));
    else if (kind === KIND.room && seat) seat.report();
    else if (kind === KIND.room && body.length === ROOM_BYTES) join(toHex(body));
    else if (kind === KIND.time && !seat && body.length === NONCE_BYTES) tellTime(toHex(body));
    else socket.close(CLOSED.protocol);
  });
  for (const control of ['ping', 'pong']) socket.on(control, () => charge(LEAST_COST));
  // The library closes the socket after each error, such as a message past the size limit.
  socket.on('error', () => {});
  socket.on('close', () => {
    clearTimeout(watchdog);
    seat?.leave();
  });
}

/** A token bucket. A sender past its rate is slowed by TCP itself, and loses nothing. */
function throttle(socket: WebSocket, bytesPerSecond: number): (bytes: number) => void {
  let paidUntil = 0;
  let pause: NodeJS.Timeout | undefined;
  return (bytes) => {
    const now = performance.now();
    paidUntil = Math.max(paidUntil, now) + (bytes / bytesPerSecond) * 1000;
    const debt = paidUntil - now - 1000;
    if (debt <= 0) return;
    socket.pause();
    clearTimeout(pause);
    pause = setTimeout(() => socket.resume(), debt).unref();
  };
}
