// What the visitor's display shows, and in which language.
import {
  displayCalls,
  visitorDisplayCalls,
  type Cue,
  type DisplayView,
  type Scene,
} from '../../core/desk/display.ts';
import { frontOf } from '../../core/desk/kiosk.ts';
import type { Stage } from '../../core/desk/stage.ts';
import type { Language } from '../../core/text/languages.ts';
import { OPTICAL_LIMIT } from '../../core/transport/optical/plan.ts';
import { outgoing } from '../ceremony/outgoing.ts';
import { current } from '../ceremony/state.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';
import { settingsOf } from '../settings.ts';

let cue: Cue | null = null;
/** This visitor's choice, until their contract ends. */
let chosen: Language | null = null;

export const service = implement(displayCalls, (desk) => {
  desk.hear<Stage>('stage', ({ step }) => step === 'idle' && void speak(desk, null).catch(() => {}));
  // A page that is loaded again cannot take its cue back.
  desk.window.webContents.on('did-start-loading', () => follow(desk, null));
  return {
    cue: (next) => follow(desk, next),
    language: () => languageOf(desk),
    speak: (language) => speak(desk, language),
  };
});

export const visitorService = implement(visitorDisplayCalls, (desk) => ({
  view: () => viewDisplay(desk),
  speak: (language) => speak(desk, language),
}));

export async function viewDisplay(desk: Desk): Promise<DisplayView> {
  const settings = await settingsOf(desk);
  const ceremony = current();
  const practice = ceremony.step === 'idle' ? settings.practice : ceremony.checked.verdict.practice;
  return {
    front: { ...frontOf(settings), practice },
    language: chosen ?? settings.visitorLanguage,
    scene: scene(),
  };
}

const languageOf = async (desk: Desk) => chosen ?? (await settingsOf(desk)).visitorLanguage;

function follow(desk: Desk, next: Cue | null): void {
  cue = next;
  desk.emit('scene', null);
}

async function speak(desk: Desk, language: Language | null): Promise<void> {
  chosen = language;
  desk.emit('display', await languageOf(desk));
}

function scene(): Scene {
  const ceremony = current();
  if (ceremony.step === 'idle' || ceremony.progress.side !== 'initiator') return { kind: 'welcome' };
  const { step, checked } = ceremony;
  if (cue === 'words' && step === 'comparing') return { kind: 'words', words: checked.words };
  if (cue === 'camera' && step === 'awaiting-answer') return { kind: 'camera' };
  if (cue !== 'code' || (step !== 'awaiting-answer' && step !== 'saved')) return { kind: 'welcome' };
  return {
    kind: step === 'saved' ? 'receipt' : 'offer',
    title: checked.record.contract.title,
    words: checked.words,
    code: outgoing(OPTICAL_LIMIT),
  };
}
