// Keeps a seat in a relay's room, through lost sockets and restarts of the relay.
import type { Random } from '../../encoding/bytes.ts';
import { CLOSED, dataMessage, KIND, wireMessage, type Dial, type Socket } from './wire.ts';

const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 15_000;
/** A phone that slept holds a socket that looks open and is dead. Only an unanswered question shows it. */
const PROBE_MS = 15_000;

export type Presence =
  | { readonly state: 'connecting' | 'unreachable' | 'busy' | 'roomFull' | 'expired' }
  | { readonly state: 'joined'; readonly others: number };

export interface ConnectionEvents {
  presence(presence: Presence): void;
  data(from: number, sealed: Uint8Array): void;
}

export interface Connection {
  send(to: number, sealed: Uint8Array): void;
  /** Dials now, also after the room's time ran out. */
  reconnect(): void;
  close(): void;
}

export function connect(
  { dial, relayUrl, room, random }: { dial: Dial; relayUrl: string; room: Uint8Array; random: Random },
  events: ConnectionEvents,
): Connection {
  let socket: Socket | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let retryMs = FIRST_RETRY_MS;
  let joined = false;
  let heard = false;

  const join = () => socket?.send(wireMessage(KIND.room, room));

  function open(): void {
    close();
    socket = dial(relayUrl, { open: join, message, close: lost });
    heard = false;
    timer = setTimeout(probe, PROBE_MS);
  }

  function probe(): void {
    if (!heard) return lost();
    heard = false;
    join();
    timer = setTimeout(probe, PROBE_MS);
  }

  function message(bytes: Uint8Array): void {
    const [kind, number] = bytes;
    if (number === undefined) return;
    heard = true;
    if (kind === KIND.data && joined) events.data(number, bytes.subarray(2));
    if (kind !== KIND.room) return;
    joined = true;
    retryMs = FIRST_RETRY_MS;
    events.presence({ state: 'joined', others: number });
  }

  function lost(code?: number): void {
    close();
    if (code === CLOSED.expired) return events.presence({ state: 'expired' });
    // The random share keeps a restarted relay's clients from all returning at once.
    timer = setTimeout(open, retryMs * (0.5 + (random(1)[0] ?? 0) / 512));
    retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
    events.presence({
      state: code === CLOSED.busy ? 'busy' : code === CLOSED.roomFull ? 'roomFull' : 'unreachable',
    });
  }

  function close(): void {
    clearTimeout(timer);
    socket?.close();
    socket = undefined;
    joined = false;
  }

  open();
  return {
    send(to, sealed) {
      if (joined) socket?.send(dataMessage(to, sealed));
    },
    reconnect() {
      open();
      events.presence({ state: 'connecting' });
    },
    close,
  };
}
