// The display that faces the visitor.
import { z } from 'zod';
import type { ComparisonWord } from '../protocol/words.ts';
import type { Language } from '../text/languages.ts';
import type { Outgoing } from './ceremony.ts';
import { call } from './feature.ts';
import type { Front } from './kiosk.ts';
import { language } from './language.ts';

const cue = z.enum(['code', 'camera', 'words']);
/** What the operator's screen is doing. The main process makes the scene from that, and from the ceremony. */
export type Cue = z.output<typeof cue>;

export type Scene =
  | { readonly kind: 'welcome' | 'camera' }
  | { readonly kind: 'words'; readonly words: readonly ComparisonWord[] }
  | {
      readonly kind: 'offer' | 'receipt';
      readonly title: string;
      readonly words: readonly ComparisonWord[];
      readonly code: Outgoing;
    };

/** Also the event of the feature `display`, in the display's own window. */
export interface DisplayView {
  readonly front: Front;
  readonly language: Language;
  readonly scene: Scene;
}

const speak = call(language).returns();

/** For the operator's window, where the feature's event is the visitor's language. */
export const displayCalls = {
  cue: call(cue.nullable()).returns(),
  language: call(z.void()).returns<Language>(),
  speak,
};

/** All that the display's own window can reach. */
export const visitorDisplayCalls = { view: call(z.void()).returns<DisplayView>(), speak };
