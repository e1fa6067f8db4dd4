import type { BrowserWindow } from 'electron';

/** What every part of the main process is given. */
export interface Desk {
  readonly home: string;
  readonly window: BrowserWindow;
  /** Sends plain data to the screens that listen to a feature. */
  emit(feature: string, event: unknown): void;
  /** Lets another part of the main process listen too. */
  hear<Event>(feature: string, listener: (event: Event) => void): void;
  /** Registers work to finish before the app exits, such as closing a device. */
  onQuit(close: () => Promise<void> | void): void;
}
