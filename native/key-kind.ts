// What each kind of key implements. A new kind is a folder with such an object, and one line in keyring.ts.
import type { PublicKey } from '../core/crypto/public-key.ts';
import type { SigningKey } from '../core/protocol/signing-key.ts';
import type { Message } from '../core/text/message.ts';
import type { Prompts, SecretKind } from './prompts.ts';
import type { KeySettings } from '../core/desk/key-settings.ts';
import type { StoredKey } from './stored-key.ts';

export type { Prompts, SecretKind };

export interface Device {
  readonly id: string;
  readonly label: string;
  /** What an operator should know of it. */
  readonly notes: readonly Message[];
  /** The secrets that making a key on it will ask for, in order. */
  readonly needs: readonly SecretKind[];
}

export interface Probe {
  readonly devices: readonly Device[];
  /** What could not be reached, and how to mend that. Never empty when there is no device. */
  readonly problems: readonly Message[];
}

export interface OpenKey extends SigningKey {
  /** Forgets the PIN. The key signs nothing after this. */
  close(): Promise<void>;
}

export interface CreateOptions {
  /** A device's id or label. Needed only where there are several. */
  readonly device?: string;
  /** Which of a TPM's endorsement keys to use. By default the quickest that has a certificate. */
  readonly endorsement?: 'rsa' | 'ecc';
  /** Files with a TPM's downloaded endorsement certificate, or its intermediates. */
  readonly certificates?: readonly Uint8Array[];
  /** The label or hexadecimal id of a key that a card holds already, to use in place of a new one. */
  readonly existing?: string;
}

export interface NewKey {
  readonly key: PublicKey;
  /** What the kind needs to use the key again, as JSON. */
  readonly data: unknown;
}

export interface Context {
  readonly settings: KeySettings;
  readonly prompts: Prompts;
}

export interface KeyKind {
  probe(settings: KeySettings): Promise<Probe>;
  create(device: Device, options: CreateOptions, context: Context): Promise<NewKey>;
  open(stored: StoredKey, context: Context): Promise<OpenKey>;
  /** Opens a key on a visitor's own device, and leaves nothing behind on it. */
  openVisitor?(device: Device, context: Context): Promise<OpenKey>;
  /** Throws if the key would open, and yet not do all that it should. */
  check?(stored: StoredKey, settings: KeySettings): Promise<void>;
  changePin?(stored: StoredKey, context: Context): Promise<void>;
  /** Destroys what the device holds of the key. */
  destroy?(stored: StoredKey, context: Context): Promise<void>;
}
