import { app, session, type BrowserWindow } from 'electron';
import { EventEmitter } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../archive/home.ts';
import type { Stage } from '../core/desk/stage.ts';
import type { Desk } from './desk.ts';
import { CONTENT_POLICY, LOCKED_POLICY } from './guards/content-policy.ts';
import { installGuards } from './guards/index.ts';
import { routeCalls } from './ipc/router.ts';
import { isLocked, mayHear } from './kiosk/mode.ts';
import { log } from './log.ts';
import { installMenu } from './menu.ts';
import { registerScheme, serveApp, urlOf } from './scheme.ts';
import { createDeskWindow, showPage } from './window.ts';

const home = homeFolder();
mkdirSync(home, { recursive: true, mode: 0o700 });
app.setName('Chirograph');
app.setPath('userData', join(home, 'chromium'));

// Two desks on one home folder would both take up its open ceremony.
if (app.requestSingleInstanceLock()) {
  installGuards(app);
  registerScheme();
  installMenu();
  // Electron would otherwise open a dialog of the system's, over a kiosk too.
  process.on('uncaughtException', (error: unknown) => {
    log(home, 'failure', error instanceof Error ? error.name : undefined);
    console.error(error);
  });
  // Electron is not ready until this module has run, so a top-level await here would never end.
  void app.whenReady().then(openDesk);
} else {
  app.quit();
}

function openDesk(): void {
  log(home, 'start', `v${app.getVersion()}`);
  const desk = deskIn(createDeskWindow());
  // The settings load while the page's process starts. No page is served until they have said whether to lock.
  const started = import('./kiosk/start.ts').then(({ startKiosk }) => startKiosk(desk));
  serveApp(session.defaultSession, 'desk', () =>
    started.then(() => (isLocked() ? LOCKED_POLICY : CONTENT_POLICY)),
  );
  routeCalls(desk);
  desk.hear<Stage>('stage', ({ step }) => log(home, 'step', step));
  app.on('second-instance', () => desk.window.show());
  desk.window.on('closed', () => app.quit());
  showPage(home, desk.window, urlOf('desk'));
}

function deskIn(window: BrowserWindow): Desk {
  const events = new EventEmitter();
  const closers: (() => Promise<void> | void)[] = [];
  app.once('will-quit', (event) => {
    event.preventDefault();
    log(home, 'quit');
    void Promise.allSettled(closers.map(async (close) => close())).then(() => app.exit());
  });
  return {
    home,
    window,
    emit(feature, event) {
      if (window.isDestroyed()) return;
      if (mayHear(feature)) window.webContents.send('event', feature, event);
      events.emit(feature, event);
    },
    hear: (feature, listener) => void events.on(feature, listener),
    onQuit: (close) => void closers.push(close),
  };
}
