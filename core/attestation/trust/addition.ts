import type { Message } from '../../text/message.ts';
import type { Root, TrustStore } from '../trust-store.ts';

/** One thing that a file adds to a trust store. */
export interface Addition extends Partial<TrustStore> {
  readonly summary: Message;
  /** For a signed file: throws unless its signature holds. It runs once every file's certificates are in. */
  check?(trust: TrustStore): Promise<void>;
}

export interface Source {
  readonly file: string;
  /** The day on which the file was saved, where that is known. */
  readonly savedOn: string | null;
  readonly shipped: readonly Root[];
}
