// The relay sockets that the desk's page has open. It can open one only to the relay in the settings.
import { say } from '../../core/channels/messages.ts';
import { relayName } from '../../core/channels/relay/invitation.ts';
import type { Socket } from '../../core/channels/relay/wire.ts';
import type { SocketEvent } from '../../core/desk/channels.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { settingsOf } from '../settings.ts';

/** A ceremony needs one. Past this, the oldest was left behind and is closed. */
const MOST_SOCKETS = 4;

interface Line {
  readonly url: string;
  socket?: Socket;
  open?: boolean;
}

const lines = new Map<string, Line>();

/** The relay to which the desk is connected now, if any. */
export const connectedRelay = (): string | undefined => [...lines.values()].find(({ open }) => open)?.url;

export async function dial(desk: Desk, id: string, url: string): Promise<void> {
  hangUp(id);
  const line: Line = { url };
  lines.set(id, line);
  for (const old of [...lines.keys()].slice(0, -MOST_SOCKETS)) hangUp(old);
  if ((await settingsOf(desk)).relay?.relayUrl !== url) {
    hangUp(id);
    throw new ChirographError(say('otherRelay', { relay: relayName(url) }));
  }
  const { dialRelay } = await import('../../native/relay/dial.ts');
  // The page may have hung up meanwhile.
  if (lines.get(id) !== line) return;
  const emit = (event: SocketEvent) => desk.emit('channels', event);
  line.socket = dialRelay(url, {
    open() {
      line.open = true;
      emit({ id, kind: 'open' });
    },
    message: (message) => emit({ id, kind: 'message', message }),
    close(code) {
      lines.delete(id);
      emit({ id, kind: 'close', code });
    },
  });
}

export function send(id: string, message: Uint8Array): void {
  lines.get(id)?.socket?.send(message);
}

export function hangUp(id: string): void {
  lines.get(id)?.socket?.close();
  lines.delete(id);
}

export function hangUpAll(): void {
  for (const id of lines.keys()) hangUp(id);
}
