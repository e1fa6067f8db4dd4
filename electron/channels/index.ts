import { randomBytes } from 'node:crypto';
import { say } from '../../core/channels/messages.ts';
import { relayName } from '../../core/channels/relay/invitation.ts';
import { askTime } from '../../core/channels/relay/time.ts';
import { NONCE_BYTES } from '../../core/channels/relay/wire.ts';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { channelCalls } from '../../core/desk/channels.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { settingsOf } from '../settings.ts';
import { dial, hangUp, hangUpAll, send } from './sockets.ts';

export const service = implement(channelCalls, (desk) => {
  desk.onQuit(hangUpAll);
  // A page that was reloaded or has crashed cannot hang up.
  desk.window.webContents.on('did-navigate', hangUpAll).on('render-process-gone', hangUpAll);
  return {
    saveFile: async ({ name, bytes }) => (await saveFile(desk, name, bytes)) !== null,
    dial: ({ id, url }) => dial(desk, id, url),
    send: ({ id, message }) => send(id, message),
    hangUp,
    testRelay: () => testRelay(desk),
  };
});

async function testRelay(desk: Desk): Promise<string> {
  const { relay } = await settingsOf(desk);
  if (!relay) throw new ChirographError(say('badRelayUrl'));
  const { dialRelay } = await import('../../native/relay/dial.ts');
  const reply = await askTime(dialRelay, relay.relayUrl, randomBytes(NONCE_BYTES).toString('hex'));
  if (!reply?.timeProof) throw new ChirographError(say('relaySilent', { relay: relayName(relay.relayUrl) }));
  return keyFingerprint(reply.timeProof.key);
}
