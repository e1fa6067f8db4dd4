// What the desk's screens may ask for their channels. The page has no network, so its relay socket is held here.
import { z } from 'zod';
import { TURN_FILE_LIMIT } from '../channels/file.ts';
import { MESSAGE_BYTES } from '../channels/relay/wire.ts';
import { relaySettings } from './channels-settings.ts';
import { call } from './feature.ts';

const id = z.uuid();
const bytes = (most: number) =>
  z.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= most);

export const channelCalls = {
  saveFile: call(
    z.strictObject({
      name: z.string().regex(/^[a-z0-9-]{1,40}\.(chirograph|pdf)$/),
      bytes: bytes(TURN_FILE_LIMIT),
    }),
  ).returns<boolean>(),
  /** Refused unless `url` is the relay in the settings. */
  dial: call(z.strictObject({ id, url: relaySettings.shape.relayUrl })).returns(),
  send: call(z.strictObject({ id, message: bytes(MESSAGE_BYTES) })).returns(),
  hangUp: call(id).returns(),
  /** Asks the relay in the settings for the time, and gives its key's fingerprint. */
  testRelay: call(z.void()).returns<string>(),
};

export type SocketEvent = { readonly id: string } & (
  | { readonly kind: 'open' }
  | { readonly kind: 'message'; readonly message: Uint8Array }
  | { readonly kind: 'close'; readonly code: number }
);
