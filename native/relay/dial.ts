import { WebSocket } from 'ws';
import { BACKLOG_BYTES, MESSAGE_BYTES, SUBPROTOCOL, type Dial } from '../../core/channels/relay/wire.ts';

/** Follows no redirect, so the only host contacted is the one that was named. */
export const dialRelay: Dial = (url, events) => {
  const socket = new WebSocket(url, SUBPROTOCOL, {
    maxPayload: MESSAGE_BYTES,
    perMessageDeflate: false,
    followRedirects: false,
  });
  let wanted = true;
  socket.on('open', () => wanted && events.open());
  socket.on('message', (data: Buffer) => wanted && events.message(new Uint8Array(data)));
  socket.on('close', (code) => wanted && events.close(code));
  // Every error is followed by `close`.
  socket.on('error', () => {});
  return {
    send(message) {
      if (socket.readyState === WebSocket.OPEN && socket.bufferedAmount < BACKLOG_BYTES) socket.send(message);
    },
    close() {
      wanted = false;
      socket.close();
    },
  };
};
