// A shift of self-service: the desk's key stays unlocked for approved templates, until a set time.
import { shiftCalls, type ShiftPlan } from '../../core/desk/self-service.ts';
import type { Template } from '../../core/terms/template.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { holdForShift, keyToSignWith, releaseShiftKey } from '../ceremony/held-key.ts';
import { putAway } from '../ceremony/resume.ts';
import { at, current } from '../ceremony/state.ts';
import { inTurn } from '../ceremony/turns.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';
import { keyringOf } from '../keys/keyring.ts';
import { log } from '../log.ts';
import { settingsOf } from '../settings.ts';
import { listTemplates } from '../templates/folder.ts';
import { remember } from './memory.ts';
import { say } from './messages.ts';
import { switchTo } from './switch.ts';

/** How long past the end a visitor who has an offer in hand may take. */
const GRACE_MS = 600_000;

interface Shift {
  readonly endsAt: number;
  /** As staff saw them when they unlocked the key. */
  readonly templates: readonly Template[];
  readonly timer: NodeJS.Timeout;
}

let shift: Shift | undefined;

export const service = implement(shiftCalls, (desk) => {
  desk.onQuit(releaseShiftKey);
  return { plan: () => plan(desk), start: ({ minutes }) => inTurn(() => start(desk, minutes)) };
});

/** What a visitor may choose from now. */
export function templatesOnOffer(): readonly Template[] {
  return shift && Date.now() < shift.endsAt ? shift.templates : [];
}

export function endShift(desk: Desk, cause: 'time' | 'staff' | 'key'): Promise<void> {
  return inTurn(async () => {
    if (!shift) return;
    clearInterval(shift.timer);
    shift = undefined;
    const failed = (error: unknown) => log(desk.home, 'failure', explain(error).code);
    await releaseShiftKey().catch(failed);
    await putAway(desk).catch(failed);
    log(desk.home, 'shift-ended', cause);
    if (cause !== 'staff') switchTo(desk, 'closed');
  });
}

async function plan(desk: Desk): Promise<ShiftPlan> {
  const { adminPin, minimum } = await settingsOf(desk);
  // With one signer, a visitor could take away the desk's signature and give none.
  const templates = (await listTemplates(desk.home)).templates.filter(
    ({ approved, roles }) => approved && roles.length > 1,
  );
  const obstacles = [
    adminPin ? null : say('noPin'),
    templates.length > 0 ? null : say('noTemplates'),
    await keyObstacle(desk).catch(explain),
  ];
  return { templates, minimum, obstacles: obstacles.filter((obstacle) => obstacle !== null) };
}

async function keyObstacle(desk: Desk): Promise<Message | null> {
  const [keyring, stored] = [await keyringOf(desk), await keyToSignWith(desk)];
  return keyring.staysUnlocked(stored) ? keyring.check(stored) : say('needsTouch');
}

async function start(desk: Desk, minutes: number): Promise<void> {
  at('idle');
  if (shift) throw new ChirographError(say('locked'));
  const { templates, obstacles } = await plan(desk);
  if (obstacles[0]) throw new ChirographError(obstacles[0]);
  await holdForShift(desk, await keyToSignWith(desk));
  await remember(desk.home, { selfService: true }).catch(async (error: unknown) => {
    await releaseShiftKey();
    throw error;
  });
  const endsAt = Date.now() + minutes * 60_000;
  // The clock is read each time, since a timer stands still while the machine sleeps.
  const timer = setInterval(() => {
    if (Date.now() >= endsAt + (current().step === 'idle' ? 0 : GRACE_MS)) void endShift(desk, 'time');
  }, 1000);
  shift = { endsAt, templates, timer };
  switchTo(desk, 'shift');
}
