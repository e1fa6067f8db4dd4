// The window on the display that faces the visitor.
import { BrowserWindow, screen, type Display } from 'electron';
import type { Reply } from '../../core/desk/feature.ts';
import { explain } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { urlOf } from '../scheme.ts';
import { deskPage, showPage } from '../window.ts';
import { viewDisplay, visitorService } from './display.ts';
import { guardWindow, interceptFileChoosers } from './lockdown.ts';
import { isLocked, isSelfService } from './mode.ts';

let wanted: boolean | undefined;
let shown: { window: BrowserWindow; place: string } | undefined;

export function wantDisplay(desk: Desk, isWanted: boolean): void {
  if (wanted === undefined) {
    const arrange = () => arrangeDisplay(desk);
    screen.on('display-added', arrange).on('display-removed', arrange);
    desk.hear('mode', arrange);
    for (const feature of ['scene', 'display', 'settings']) desk.hear(feature, () => void refresh(desk));
  }
  wanted = isWanted;
  arrangeDisplay(desk);
}

/**
 * With one display it is an ordinary window, to try it out, and a locked desk does without it. In self-service the
 * visitor uses the desk's own window.
 */
function arrangeDisplay(desk: Desk): void {
  const own = screen.getDisplayMatching(desk.window.getBounds());
  const other = screen.getAllDisplays().find(({ id }) => id !== own.id);
  const place =
    wanted && !isSelfService() && (other || !isLocked()) ? `${other?.id} ${isLocked()}` : undefined;
  if (place === shown?.place) return;
  shown?.window.destroy();
  shown = place ? { window: open(desk, other), place } : undefined;
}

function open(desk: Desk, display: Display | undefined): BrowserWindow {
  const window = new BrowserWindow({
    ...deskPage(),
    ...(display ? { ...display.bounds, kiosk: true } : { width: 1100, height: 760 }),
    show: false,
  });
  const answering = visitorService(desk);
  // A window's own handler goes before the router, so this page reaches nothing else.
  window.webContents.ipc.handle(
    'call',
    async (_event, _feature, name: unknown, input: unknown): Promise<Reply> => {
      try {
        return { ok: true, value: await (await answering)(String(name), input) };
      } catch (error) {
        return { ok: false, error: explain(error) };
      }
    },
  );
  window.on('closed', () => shown?.window === window && (shown = undefined));
  guardWindow(desk, window);
  showPage(desk.home, window, `${urlOf('desk')}#visitor`);
  interceptFileChoosers(window.webContents, isLocked());
  // The keyboard stays with the operator.
  window.showInactive();
  return window;
}

async function refresh(desk: Desk): Promise<void> {
  const view = shown && (await viewDisplay(desk).catch(() => undefined));
  if (view) shown?.window.webContents.send('event', 'display', view);
}
