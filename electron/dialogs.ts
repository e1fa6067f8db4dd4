// The system's dialogs. A page never names a path: it gets only what the operator picks here.
import { app, dialog, type BrowserWindow } from 'electron';
import { basename, join } from 'node:path';
import { writeDurably } from '../archive/durable.ts';
import { ChirographError } from '../core/text/error.ts';
import type { Desk } from './desk.ts';
import { say as kioskWords } from './kiosk/messages.ts';
import { isLocked } from './kiosk/mode.ts';
import { say } from './messages.ts';

function parentWindow(desk: Desk): BrowserWindow {
  if (isLocked()) throw new ChirographError(kioskWords('locked'));
  return desk.window;
}

/** Asks where to put a file, and writes it. Resolves with its path, or null if the operator cancelled. */
export async function saveFile(desk: Desk, name: string, data: Uint8Array | string): Promise<string | null> {
  const defaultPath = join(app.getPath('documents'), basename(name));
  const { canceled, filePath } = await dialog.showSaveDialog(parentWindow(desk), {
    defaultPath,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled) return null;
  await writeDurably(filePath, data).catch((cause: NodeJS.ErrnoException) => {
    throw new ChirographError(say('notSaved', { path: filePath, cause: cause.code ?? cause.message }), {
      cause,
    });
  });
  return filePath;
}

export async function chooseFolder(desk: Desk): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(parentWindow(desk), {
    properties: ['openDirectory', 'createDirectory'],
  });
  return filePaths[0] ?? null;
}

export async function chooseFile(desk: Desk): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(parentWindow(desk), { properties: ['openFile'] });
  return filePaths[0] ?? null;
}
