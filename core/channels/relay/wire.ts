// What a device and a relay say to each other: binary WebSocket messages, whose first byte is their kind.
import { concat } from '../../encoding/bytes.ts';

export const SUBPROTOCOL = 'chirograph-relay-1';
/** The key in a link, which the relay never sees. */
export const KEY_BYTES = 32;
export const ROOM_BYTES = 16;
export const NONCE_BYTES = 32;
/** The largest message that either side may send. */
export const MESSAGE_BYTES = 65_536;
/** As a seat to send to: every other device in the room. */
export const EVERYONE = 0;

export const KIND = { room: 1, data: 2, time: 3 } as const;

/** The codes with which a relay closes a socket. */
export const CLOSED = { protocol: 4000, roomFull: 4001, busy: 4002, expired: 4003 } as const;
/** WebSocket's own code for a connection that ended with no closing message. */
export const ABNORMAL_CLOSE = 1006;

export const wireMessage = (kind: number, body: Uint8Array): Uint8Array => concat(Uint8Array.of(kind), body);

/** `seat` is the addressee on the way to the relay, and the sender on the way from it. */
export const dataMessage = (seat: number, sealed: Uint8Array): Uint8Array =>
  concat(Uint8Array.of(KIND.data, seat), sealed);

export interface Socket {
  /** May drop the message, as the network and the relay may. */
  send(message: Uint8Array): void;
  close(): void;
}

export interface SocketEvents {
  open(): void;
  message(message: Uint8Array): void;
  /** Also when the socket never opened. */
  close(code: number): void;
}

/** Opens a socket to a relay. No event comes before it returns, or after `close` is called. */
export type Dial = (url: string, events: SocketEvents) => Socket;

/** A dial drops messages once this many bytes wait unsent, so that no peer can make it queue without end. */
export const BACKLOG_BYTES = 4_000_000;
