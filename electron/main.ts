import { app } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../archive/home.ts';
import type { Desk } from './desk.ts';
import { installGuards } from './guards/index.ts';
import { routeCalls } from './ipc/router.ts';
import { installMenu } from './menu.ts';
import { registerScheme } from './scheme.ts';
import { createDeskWindow, showDesk } from './window.ts';

const home = homeFolder();
mkdirSync(home, { recursive: true, mode: 0o700 });
app.setName('Chirograph');
app.setPath('userData', join(home, 'chromium'));

// Two desks on one home folder would both take up its open ceremony.
if (app.requestSingleInstanceLock()) {
  installGuards(app);
  registerScheme();
  installMenu();
  // Electron is not ready until this module has run, so a top-level await here would never end.
  void app.whenReady().then(openDesk);
} else {
  app.quit();
}

async function openDesk(): Promise<void> {
  const window = createDeskWindow();
  const closers: (() => Promise<void> | void)[] = [];
  const desk: Desk = {
    home,
    window,
    emit(feature, event) {
      if (!window.isDestroyed()) window.webContents.send('event', feature, event);
    },
    onQuit: (close) => void closers.push(close),
  };
  routeCalls(desk);
  app.on('second-instance', () => window.show());
  window.on('closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void Promise.allSettled(closers.map(async (close) => close())).then(() => app.exit());
  });
  await showDesk(window);
}
