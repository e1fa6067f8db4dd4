// A kiosk that nobody is using forgets its last visitor, and one that an administrator left open locks again.
import type { KioskEvent } from '../../core/desk/kiosk.ts';
import type { Settings } from '../../core/desk/settings.ts';
import type { Stage } from '../../core/desk/stage.ts';
import { explain } from '../../core/text/error.ts';
import { current } from '../ceremony/state.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';
import { isLocked } from './mode.ts';
import { restart } from './restart.ts';
import { clearPage, switchTo } from './switch.ts';

/** WCAG 2.2.1 asks for at least 20 seconds in which to answer. */
const WARNING_SECONDS = 25;
/** A visitor who is reading the contract on their phone touches nothing here. */
const READING_SECONDS = 600;
const RELOCK_SECONDS = 600;
const PRESSES = /^(mouseDown|mouseWheel|keyDown|rawKeyDown|touchStart|gestureTapDown|gestureScrollBegin)$/;

/** Null while the screen holds nothing of anyone's. */
let lastUsedAt: number | null = null;
let warned = false;
/** Whether a system dialog may be open. No event says so, but each takes the focus and lets no press reach the page. */
let covered = false;

export function noteUse(desk: Desk): void {
  lastUsedAt = Date.now();
  if (warned) warn(desk, false);
}

export function watchIdleness(desk: Desk, settings: () => Settings | undefined): void {
  // A press does not close the warning, or it would land on whatever lies under it.
  desk.window.webContents.on('input-event', (_event, { type }) => {
    if (PRESSES.test(type)) [lastUsedAt, covered] = [Date.now(), false];
  });
  desk.window.on('blur', () => (covered = true));
  desk.hear<Stage>('stage', ({ step }) => step !== 'idle' && noteUse(desk));
  desk.hear('mode', () => (warned = false));
  const timer = setInterval(() => {
    const left = lastUsedAt === null ? Infinity : patience(settings()) - (Date.now() - lastUsedAt) / 1000;
    if (left <= 0) void clear(desk);
    else if (warned !== left <= WARNING_SECONDS) warn(desk, !warned);
  }, 1000);
  desk.window.on('closed', () => clearInterval(timer));
}

function patience(settings: Settings | undefined): number {
  if (!settings) return Infinity;
  const { enabled, idleSeconds } = settings.kiosk;
  if (!isLocked()) return enabled && settings.name ? RELOCK_SECONDS : Infinity;
  return current().step === 'awaiting-answer' ? Math.max(idleSeconds, READING_SECONDS) : idleSeconds;
}

function warn(desk: Desk, idle: boolean): void {
  warned = idle;
  desk.emit('kiosk', (idle ? 'idle' : 'awake') satisfies KioskEvent);
}

async function clear(desk: Desk): Promise<void> {
  [lastUsedAt, warned] = [null, false];
  // A step that waits for a PIN would never give up its turn.
  (await import('../keys/prompts.ts')).cancelPrompt();
  const [{ putAway }, { inTurn }] = [
    await import('../ceremony/resume.ts'),
    await import('../ceremony/turns.ts'),
  ];
  await inTurn(() => putAway(desk)).catch((error: unknown) => log(desk.home, 'failure', explain(error).code));
  log(desk.home, 'idle-cleared');
  if (isLocked()) return clearPage(desk);
  const wasCovered = covered;
  switchTo(desk, 'locked');
  if (wasCovered) await restart(desk);
}
