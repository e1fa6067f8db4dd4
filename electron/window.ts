import { BrowserWindow, nativeTheme, screen, session, type WebPreferences } from 'electron';
import { fileURLToPath } from 'node:url';
import { serveApp, urlOf } from './scheme.ts';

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

export function createDeskWindow(): BrowserWindow {
  serveApp(session.defaultSession, 'desk');
  const { workAreaSize } = screen.getPrimaryDisplay();
  return new BrowserWindow({
    title: 'Chirograph',
    width: Math.min(1280, workAreaSize.width),
    height: Math.min(860, workAreaSize.height),
    minWidth: 640,
    minHeight: 480,
    autoHideMenuBar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a1815' : '#f6f1e6',
    webPreferences: { ...ISOLATED, preload: fileURLToPath(new URL('preload.cjs', import.meta.url)) },
  });
}

/** The ceremony lives in the main process, so a page that crashed comes back at the step where it was. */
export async function showDesk(window: BrowserWindow): Promise<void> {
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') window.reload();
  });
  await window.loadURL(urlOf('desk'));
}
