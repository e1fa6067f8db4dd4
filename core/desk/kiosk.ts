import { z } from 'zod';
import type { Message } from '../text/message.ts';
import { call } from './feature.ts';
import type { Settings } from './settings.ts';

/**
 * `open`: an ordinary window. `locked`: an operator's kiosk. `shift`: self-service. `closed`: self-service whose
 * shift is over. The page is loaded again whenever the mode changes.
 */
export type Mode = 'open' | 'locked' | 'shift' | 'closed';

export interface KioskView {
  readonly mode: Mode;
  /** Why the machine's settings file was not applied. */
  readonly problem: Message | null;
}

/** `idle`: the screen is about to be cleared. `refused`: the page tried to open one of the system's dialogs. */
export type KioskEvent = 'idle' | 'awake' | 'refused';

/** What visitors are shown of the desk. */
export type Front = Pick<Settings, 'name' | 'logo' | 'appUrl' | 'practice' | 'visitorLanguage'>;

const pin = z.string().max(256);

export const kioskCalls = {
  view: call(z.void()).returns<KioskView>(),
  /** Someone is still there. A screen reader presses a button without any key or touch. */
  stay: call(z.void()).returns(),
  unlock: call(pin).returns(),
  lock: call(z.void()).returns(),
  setPin: call(pin).returns(),
};

export function frontOf({ name, logo, appUrl, practice, visitorLanguage }: Settings): Front {
  return { name, logo, appUrl, practice, visitorLanguage };
}
