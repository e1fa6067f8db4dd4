import type { BrowserWindow, IpcMainInvokeEvent } from 'electron';
import { appOf } from '../scheme.ts';

/** Only the top frame of the desk's own window may call the main process. */
export function isDeskPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    sender === window.webContents && senderFrame === sender.mainFrame && appOf(senderFrame.url) === 'desk'
  );
}
