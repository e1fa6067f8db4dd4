// The system's dialogs. A page never names a path: it gets only what the operator picks here.
import { app, dialog, type BrowserWindow } from 'electron';
import { basename, join } from 'node:path';
import { writeDurably } from '../archive/durable.ts';
import { ChirographError } from '../core/text/error.ts';
import type { Desk } from './desk.ts';
import { say as kioskWords } from './kiosk/messages.ts';
import { isLocked } from './kiosk/mode.ts';
import { say } from './messages.ts';

/** The desk may lock while a dialog is open, so whoever answers it may be a visitor. */
async function whileOpen<Answer>(
  desk: Desk,
  show: (parent: BrowserWindow) => Promise<Answer>,
): Promise<Answer> {
  refuseIfLocked();
  const answer = await show(desk.window);
  refuseIfLocked();
  return answer;
}

function refuseIfLocked(): void {
  if (isLocked()) throw new ChirographError(kioskWords('locked'));
}

/** Asks where to put a file, and writes it. Resolves with its path, or null if the operator cancelled. */
export async function saveFile(desk: Desk, name: string, data: Uint8Array | string): Promise<string | null> {
  const defaultPath = join(app.getPath('documents'), basename(name));
  const { canceled, filePath } = await whileOpen(desk, (parent) =>
    dialog.showSaveDialog(parent, {
      defaultPath,
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    }),
  );
  if (canceled) return null;
  await writeDurably(filePath, data).catch((cause: NodeJS.ErrnoException) => {
    throw new ChirographError(say('notSaved', { path: filePath, cause: cause.code ?? cause.message }), {
      cause,
    });
  });
  return filePath;
}

export async function chooseFolder(desk: Desk): Promise<string | null> {
  const { filePaths } = await whileOpen(desk, (parent) =>
    dialog.showOpenDialog(parent, { properties: ['openDirectory', 'createDirectory'] }),
  );
  return filePaths[0] ?? null;
}

export async function chooseFile(desk: Desk): Promise<string | null> {
  const { filePaths } = await whileOpen(desk, (parent) =>
    dialog.showOpenDialog(parent, { properties: ['openFile'] }),
  );
  return filePaths[0] ?? null;
}

/** No is the default, so that a key meant for the page does not answer yes. */
export async function askYesOrNo(
  desk: Desk,
  { question, yes, no }: Record<'question' | 'yes' | 'no', string>,
): Promise<boolean> {
  const options = { message: question, buttons: [no, yes], defaultId: 0, cancelId: 0, noLink: true };
  const { response } = await whileOpen(desk, (parent) =>
    dialog.showMessageBox(parent, { type: 'question', ...options }),
  );
  return response === 1;
}
