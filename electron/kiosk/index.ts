import { kioskCalls } from '../../core/desk/kiosk.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';
import { changeSettings, settingsOf } from '../settings.ts';
import { noteUse } from './idle.ts';
import { remember } from './memory.ts';
import { say } from './messages.ts';
import { currentMode, isSelfService } from './mode.ts';
import { viewKiosk } from './start.ts';
import { switchTo } from './switch.ts';

export const service = implement(kioskCalls, (desk) => ({
  view: () => viewKiosk(desk),
  stay: () => noteUse(desk),
  unlock: (pin) => unlock(desk, pin),
  async lock() {
    if (!(await settingsOf(desk)).adminPin) throw new ChirographError(say('noPin'));
    switchTo(desk, 'locked');
  },
  async setPin(pin) {
    const { hashPin } = await import('./admin-pin.ts');
    await changeSettings(desk, { adminPin: await hashPin(pin) });
  },
}));

async function unlock(desk: Desk, pin: string): Promise<void> {
  const { adminPin } = await settingsOf(desk);
  if (adminPin) await (await import('./admin-pin.ts')).checkPin(desk.home, pin, adminPin);
  if (currentMode() === 'shift') await (await import('./shift.ts')).endShift(desk, 'staff');
  // On a full disk the next start is closed again, which is the safe side.
  if (isSelfService()) await remember(desk.home, { selfService: false }).catch(() => undefined);
  noteUse(desk);
  switchTo(desk, 'open');
}
