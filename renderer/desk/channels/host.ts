// A link's abilities on the desk, where the main process saves files and holds the socket.
import { ABNORMAL_CLOSE, type Dial } from '../../../core/channels/relay/wire.ts';
import type { channelCalls, SocketEvent } from '../../../core/desk/channels.ts';
import type { LinkHost } from '../../ui/link/index.ts';
import { connect, listen } from '../bridge.ts';
import { readSettings } from '../use-settings.ts';

export const channels = connect<typeof channelCalls>('channels');

export function deskHost(): LinkHost {
  return {
    saveFile: (name, bytes) => channels.saveFile({ name, bytes }),
    copy: (text) => navigator.clipboard.writeText(text),
    dial,
    relays: { kind: 'configured', addresses: async () => (await readSettings()).relay ?? undefined },
  };
}

const dial: Dial = (url, events) => {
  const id = crypto.randomUUID();
  let wanted = true;
  const stopListening = listen<SocketEvent>('channels', (event) => {
    if (event.id !== id) return;
    if (event.kind === 'open') events.open();
    else if (event.kind === 'message') events.message(event.message);
    else events.close(event.code);
  });
  const failed = () => wanted && events.close(ABNORMAL_CLOSE);
  channels.dial({ id, url }).catch(failed);
  return {
    send: (message) => void channels.send({ id, message }).catch(failed),
    close() {
      wanted = false;
      stopListening();
      channels.hangUp(id).catch(failed);
    },
  };
};
