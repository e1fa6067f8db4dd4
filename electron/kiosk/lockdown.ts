// Closes each way out of a window while the desk is locked. Printing is closed by the content security policy.
import { app, BrowserWindow, type Input, type WebContents } from 'electron';
import type { KioskEvent } from '../../core/desk/kiosk.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';
import { isLocked } from './mode.ts';

const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 0.5, '=': 0.5, '-': -0.5 };
/** Level 4 is a little over 200 %. */
const MOST_ZOOM = 4;
/** Time for the focus to arrive, if it is on its way to another of our windows. */
const REFOCUS_MS = 250;
/** Neither the page's world nor the preload script's. */
const OWN_WORLD = 1001;
const NO_DRAGGING = `for (const type of ['dragstart', 'dragenter', 'dragover', 'drop']) {
  addEventListener(type, (event) => { event.preventDefault(); event.stopImmediatePropagation(); }, true);
}`;

let quitting = false;
// A locked desk has no menu, so only the system asks it to quit: at a shutdown, or by a signal.
app.on('before-quit', () => (quitting = true));

/** Call it once for a window. Its guards hold whenever the desk is locked. */
export function guardWindow(desk: Desk, window: BrowserWindow): void {
  const contents = window.webContents;
  const takeScreen = () => isLocked() && !window.isDestroyed() && fillScreen(window, true);
  window.on('close', (event) => isLocked() && !quitting && event.preventDefault());
  window.on('minimize', () => isLocked() && window.restore());
  window.on('leave-full-screen', () => setImmediate(takeScreen));
  contents.on('before-input-event', (_event, input) => isLocked() && zoomBy(input, contents));
  contents.on('dom-ready', () => {
    if (isLocked())
      contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [{ code: NO_DRAGGING }]).catch(() => {});
  });
  contents.on('unresponsive', () => isLocked() && contents.forcefullyCrashRenderer());
  contents.debugger.on('message', (_event, method) => method === 'Page.fileChooserOpened' && refuse(desk));
}

/**
 * A Linux desktop's keys can show another window over a full screen. Elsewhere the desk stays on top without this, and
 * Windows Hello's dialog needs the focus.
 */
export function keepFocus({ window }: Desk): void {
  if (process.platform !== 'linux') return;
  const refocus = () =>
    isLocked() && !window.isDestroyed() && !BrowserWindow.getFocusedWindow() && window.focus();
  app.on('browser-window-blur', () => setTimeout(refocus, REFOCUS_MS));
}

/** A download would open the system's save dialog. */
export function guardDownloads(desk: Desk): void {
  desk.window.webContents.session.on('will-download', (event) => {
    if (!isLocked()) return;
    event.preventDefault();
    refuse(desk);
  });
}

export function fillScreen(window: BrowserWindow, locked: boolean): void {
  window.setKiosk(locked);
  window.setAlwaysOnTop(locked, 'screen-saver');
}

/** Electron has no event for a page's file chooser, but the DevTools protocol can take it over. */
export function interceptFileChoosers({ debugger: tools }: WebContents, locked: boolean): void {
  if (locked === tools.isAttached()) return;
  if (!locked) return tools.detach();
  tools.attach();
  // Not awaited: a page that is still loading answers only once it has been served.
  tools.sendCommand('Page.enable').catch(() => {});
  tools.sendCommand('Page.setInterceptFileChooserDialog', { enabled: true }).catch(() => {});
}

function refuse(desk: Desk): void {
  log(desk.home, 'dialog-refused');
  desk.emit('kiosk', 'refused' satisfies KioskEvent);
}

/** Zoom's keys belong to the menu, which a locked desk does not have. */
function zoomBy({ type, control, meta, key }: Input, contents: WebContents): void {
  if (type !== 'keyDown' || !(control || meta)) return;
  const level = key === '0' ? 0 : contents.getZoomLevel() + (ZOOM_KEYS[key] ?? 0);
  contents.setZoomLevel(Math.min(Math.max(level, 0), MOST_ZOOM));
}
