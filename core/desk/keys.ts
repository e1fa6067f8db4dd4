import { z } from 'zod';
import type { Message } from '../text/message.ts';
import { bytes } from './bytes.ts';
import { call } from './feature.ts';
import { KEY_FILE_LIMIT } from './limits.ts';

const HARDWARE_KINDS = ['tpm', 'fido2', 'pkcs11'] as const;
export type HardwareKind = (typeof HARDWARE_KINDS)[number];

/** What may be shown of a key. */
export interface KeyCard {
  readonly id: string;
  readonly kind: HardwareKind | 'practice';
  readonly label: string;
  readonly fingerprint: string;
  readonly createdAt: string;
  readonly retiredAt: string | null;
  /** It signs the desk's next offer. */
  readonly current: boolean;
}

export interface Found {
  readonly devices: readonly { id: string; label: string; notes: readonly Message[] }[];
  readonly problems: readonly Message[];
}

const id = z.string().regex(/^[0-9a-f]{16}$/);
const kind = z.enum(HARDWARE_KINDS);
const file = bytes(KEY_FILE_LIMIT);

export const keyCalls = {
  list: call(z.void()).returns<KeyCard[]>(),
  probe: call(kind).returns<Found>(),
  create: call(z.strictObject({ kind, device: z.string().max(4096) })).returns(),
  /** Has the operator pick a smart card's PKCS#11 module in the system's dialog. */
  addModule: call(z.void()).returns(),
  changePin: call(id).returns(),
  retire: call(z.strictObject({ id, deviceGone: z.boolean() })).returns(),
  importCertificates: call(z.strictObject({ id, files: z.array(file).min(1).max(16) })).returns(),
  /** This and the next resolve with the path of the file that they saved, or with null if that was cancelled. */
  saveRequest: call(id).returns<string | null>(),
  saveResponse: call(z.strictObject({ id, file })).returns<string | null>(),
  installStatement: call(z.strictObject({ id, file })).returns<string>(),
};

/** What a key is waiting for. It is the event of the feature `prompt`, and null once the wait is over. */
export type KeyPrompt =
  | { readonly kind: 'touch'; readonly prompt: Message }
  | {
      readonly kind: 'pin' | 'new-pin' | 'owner-password' | 'endorsement-password';
      readonly prompt: Message;
      readonly triesLeft?: number;
      /** Why the last answer was refused. */
      readonly problem?: Message;
    };

export const promptCalls = {
  reply: call(z.string().max(256)).returns(),
  cancel: call(z.void()).returns(),
};
