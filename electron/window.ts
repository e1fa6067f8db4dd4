import {
  BrowserWindow,
  nativeTheme,
  screen,
  type BrowserWindowConstructorOptions,
  type WebPreferences,
} from 'electron';
import { fileURLToPath } from 'node:url';
import { log } from './log.ts';

/** A page that crashes again this soon is given as long, so that it does not spin. */
const CRASH_PAUSE_MS = 3000;

/** Every window's page runs with no Node and no reach into its preload script. */
export const ISOLATED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
  // A code must keep playing, and a camera keep reading, behind another window.
  backgroundThrottling: false,
};

/** For a window that shows the desk's app. */
export const deskPage = (): BrowserWindowConstructorOptions => ({
  title: 'Chirograph',
  autoHideMenuBar: true,
  backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a1815' : '#f6f1e6',
  webPreferences: { ...ISOLATED, preload: fileURLToPath(new URL('preload.cjs', import.meta.url)) },
});

export function createDeskWindow(): BrowserWindow {
  const { workAreaSize } = screen.getPrimaryDisplay();
  return new BrowserWindow({
    ...deskPage(),
    width: Math.min(1280, workAreaSize.width),
    height: Math.min(860, workAreaSize.height),
    minWidth: 640,
    minHeight: 480,
  });
}

/** The ceremony lives in the main process, so a page that crashed comes back at the step where it was. */
export function showPage(home: string, window: BrowserWindow, url: string): void {
  let crashedAt = -Infinity;
  // A load rejects when another takes its place.
  const load = () => void (window.isDestroyed() || window.loadURL(url).catch(() => {}));
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    log(home, 'page-crashed', reason);
    setTimeout(load, performance.now() - crashedAt < CRASH_PAUSE_MS ? CRASH_PAUSE_MS : 0);
    crashedAt = performance.now();
  });
  load();
}
