// The practice phone: the real phone app in a second window. Each window's camera is a capture of the other.
import { BrowserWindow, screen, session } from 'electron';
import { fileURLToPath } from 'node:url';
import { practiceCalls } from '../../core/desk/practice.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';
import { serveApp, urlOf } from '../scheme.ts';
import { ISOLATED } from '../window.ts';

const SIZE = { width: 420, height: 820 };

export const service = implement(practiceCalls, (desk) => {
  const phoneSession = session.fromPartition('persist:practice-phone');
  serveApp(phoneSession, 'phone');
  let phone: BrowserWindow | undefined;
  return {
    async openPhone() {
      if (phone) return phone.show();
      phone = createPhoneWindow(desk, phoneSession).on('closed', () => {
        phone = undefined;
        desk.emit('practice', false);
      });
      desk.emit('practice', true);
      await phone.loadURL(`${urlOf('phone')}index.html?practice`);
    },
    phoneScreen: () => phone?.webContents.getMediaSourceId(desk.window.webContents) ?? null,
  };
});

function createPhoneWindow({ window }: Desk, phoneSession: Electron.Session): BrowserWindow {
  const beside = window.getBounds();
  const { workArea } = screen.getDisplayMatching(beside);
  const fitsBeside = beside.x + beside.width + SIZE.width <= workArea.x + workArea.width;
  const phone = new BrowserWindow({
    width: SIZE.width,
    height: Math.min(SIZE.height, workArea.height),
    // Otherwise it covers the code, which its camera sees even so, and leaves the desk's buttons free.
    x: fitsBeside ? beside.x + beside.width : beside.x,
    y: beside.y,
    autoHideMenuBar: true,
    webPreferences: {
      ...ISOLATED,
      session: phoneSession,
      preload: fileURLToPath(new URL('preload.cjs', import.meta.url)),
    },
  });
  // The one thing that the phone's window can ask of the main process.
  phone.webContents.ipc.handle('desk-screen', () => window.webContents.getMediaSourceId(phone.webContents));
  return phone;
}
