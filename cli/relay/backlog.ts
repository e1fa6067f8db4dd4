// What may wait in the relay's memory for slow readers. A device asks again for whatever was dropped.
import type { WebSocket } from 'ws';

const SOCKET_BYTES = 1_000_000;
/** A waiting message takes about this much memory beside its bytes. */
const MESSAGE_OVERHEAD = 1000;

/** Shared by all of a relay's sockets. */
export interface Backlog {
  room: number;
}

export function boundedSender(socket: WebSocket, shared: Backlog): (message: Uint8Array) => void {
  let waiting = 0;
  return (message) => {
    // A reader that keeps up is served even while others hold all the room.
    if (socket.bufferedAmount > 0 && (waiting >= SOCKET_BYTES || shared.room <= 0)) return;
    const cost = message.length + MESSAGE_OVERHEAD;
    waiting += cost;
    shared.room -= cost;
    socket.send(message, () => {
      waiting -= cost;
      shared.room += cost;
    });
  };
}
