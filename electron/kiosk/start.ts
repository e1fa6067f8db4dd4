// Puts the desk into the mode that its settings ask for, and keeps up with them.
import type { KioskView, Mode } from '../../core/desk/kiosk.ts';
import type { Settings } from '../../core/desk/settings.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';
import { settingsOf } from '../settings.ts';
import { applyMachineFile } from '../setup/machine-file.ts';
import { watchIdleness } from './idle.ts';
import { guardDownloads, guardWindow, keepFocus } from './lockdown.ts';
import { recall, remember } from './memory.ts';
import { currentMode } from './mode.ts';
import { enterMode, switchTo } from './switch.ts';

/** Undefined while they cannot be read. */
let settings: Settings | undefined;
let problem: Message | null = null;

/** It never throws, and no page is served before it is done. */
export async function startKiosk(desk: Desk): Promise<void> {
  guardWindow(desk, desk.window);
  guardDownloads(desk);
  keepFocus(desk);
  watchIdleness(desk, () => settings);
  problem = await applyMachineFile(desk);
  const mode = await startingMode(desk);
  desk.hear<Settings>('settings', (changed) => follow(desk, changed));
  if (mode === 'open') return;
  enterMode(desk, mode);
  // On an open desk the start screen does this, in asking whether a backup is due.
  setTimeout(
    () => void import('../archive/background.ts').then(({ startBackground }) => startBackground(desk)),
    10_000,
  );
}

/** A desk whose settings were mended while it ran locks now. */
export async function viewKiosk(desk: Desk): Promise<KioskView> {
  if (!settings) switchTo(desk, await startingMode(desk));
  return { mode: currentMode(), problem };
}

async function startingMode(desk: Desk): Promise<Mode> {
  await settingsOf(desk).then(
    (read) => follow(desk, read),
    () => undefined,
  );
  const { selfService, locks } = await recall(desk.home).catch(() => ({ selfService: true, locks: true }));
  // Removing the PIN from the settings is the way back in for an administrator who forgot it.
  if (selfService && settings?.adminPin !== '') return 'closed';
  return (settings ? asksForLock(settings) : locks) ? 'locked' : 'open';
}

const asksForLock = ({ kiosk, name }: Settings): boolean => kiosk.enabled && name !== '';

/** So that a slip in the settings file does not open the kiosk to whoever stands at it. */
async function rememberLock({ home }: Desk, next: Settings): Promise<void> {
  const locks = asksForLock(next);
  if (locks !== (await recall(home)).locks) await remember(home, { locks });
}

function follow(desk: Desk, next: Settings): void {
  const earlier = settings?.kiosk;
  settings = next;
  const failed = (error: unknown) => log(desk.home, 'failure', explain(error).code);
  rememberLock(desk, next).catch(failed);
  if (next.kiosk.startAtLogin !== (earlier?.startAtLogin ?? false)) {
    import('./autostart.ts')
      .then(({ startAtLogin }) => startAtLogin(desk.home, next.kiosk.startAtLogin))
      .catch(failed);
  }
  if (next.kiosk.visitorDisplay || earlier?.visitorDisplay) {
    import('./display-window.ts')
      .then(({ wantDisplay }) => wantDisplay(desk, next.kiosk.visitorDisplay))
      .catch(failed);
  }
}
