// What an app lets a link do, and those abilities as a browser gives them.
import type { RelayAddresses } from '../../../core/channels/relay/invitation.ts';
import {
  ABNORMAL_CLOSE,
  BACKLOG_BYTES,
  MESSAGE_BYTES,
  SUBPROTOCOL,
  type Dial,
} from '../../../core/channels/relay/wire.ts';
import { unshared } from '../../../core/encoding/bytes.ts';

export interface LinkHost {
  /** Resolves with false if the person cancelled. */
  saveFile(name: string, bytes: Uint8Array, mediaType: string): Promise<boolean>;
  copy(text: string): Promise<void>;
  readonly dial: Dial;
  /** A desk uses only the relay in its settings, if any. A phone uses whichever its owner names or agrees to. */
  readonly relays:
    | { readonly kind: 'configured'; addresses(): Promise<RelayAddresses | undefined> }
    | { readonly kind: 'any'; readonly appUrl: string };
}

/** A download may start late, so its address outlives the click. */
const DOWNLOAD_MS = 60_000;

export function webHost(): LinkHost {
  return {
    async saveFile(name, bytes, type) {
      const href = URL.createObjectURL(new Blob([unshared(bytes)], { type }));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
      return true;
    },
    copy: (text) => navigator.clipboard.writeText(text),
    dial: dialFromPage,
    relays: { kind: 'any', appUrl: location.origin + location.pathname },
  };
}

const dialFromPage: Dial = (url, events) => {
  const listening = new AbortController();
  const { signal } = listening;
  let socket: WebSocket | undefined;
  try {
    socket = new WebSocket(url, SUBPROTOCOL);
    socket.binaryType = 'arraybuffer';
  } catch {
    // Some browsers throw here for an address that the page may not reach; others close the socket.
    queueMicrotask(() => signal.aborted || events.close(ABNORMAL_CLOSE));
  }
  const onMessage = ({ data }: MessageEvent) => {
    if (data instanceof ArrayBuffer && data.byteLength <= MESSAGE_BYTES) events.message(new Uint8Array(data));
  };
  socket?.addEventListener('open', () => events.open(), { signal });
  socket?.addEventListener('message', onMessage, { signal });
  socket?.addEventListener('close', ({ code }) => events.close(code), { signal });
  return {
    send(message) {
      if (socket?.readyState === WebSocket.OPEN && socket.bufferedAmount < BACKLOG_BYTES)
        socket.send(unshared(message));
    },
    close() {
      listening.abort();
      socket?.close();
    },
  };
};
