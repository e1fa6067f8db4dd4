// Which mode the desk is in, and what its page may reach there. Whatever is not listed is refused.
import type { Mode } from '../../core/desk/kiosk.ts';

type Reach = Readonly<Record<string, readonly string[]>>;

const kiosk = ['view', 'stay', 'unlock'];

/** A feature with no calls is listed so that its events reach the page. */
const REACH: Record<Exclude<Mode, 'open'>, Reach> = {
  locked: {
    kiosk,
    settings: ['read'],
    stage: ['view'],
    // Not `takeUp`: what was set aside belongs to an earlier visitor.
    ceremony: [
      'offer',
      'outgoing',
      'takeAnswer',
      'signWithVisitorKey',
      'confirm',
      'reopen',
      'seal',

      'takeOffer',
      'answer',
      'decline',
      'takeReceipt',
      'files',
      'keepLink',
      'retrySaving',
      'setAside',
      'end',
    ],
    templates: ['list'],
    keys: ['probe'],
    prompt: ['reply', 'cancel'],
    practice: ['phoneScreen'],
    channels: ['dial', 'send', 'hangUp'],
    display: ['cue', 'language', 'speak'],
    shift: ['plan', 'start'],
  },
  shift: {
    kiosk,
    visit: ['counter', 'stage', 'offer', 'outgoing', 'takeAnswer', 'confirm', 'retry', 'reopen', 'end'],
    stage: [],
  },
  closed: { kiosk, visit: ['counter'] },
};

let mode: Mode = 'open';

export const currentMode = (): Mode => mode;
export const isLocked = (): boolean => mode !== 'open';
export const isSelfService = (): boolean => mode === 'shift' || mode === 'closed';

/** Only `switchTo` calls this, since the window must follow. */
export function setMode(next: Mode): void {
  mode = next;
}

export const mayHear = (feature: string): boolean => mode === 'open' || Object.hasOwn(REACH[mode], feature);

export function mayCall(feature: string, name: string): boolean {
  return mode === 'open' || (mayHear(feature) && REACH[mode][feature]?.includes(name) === true);
}
