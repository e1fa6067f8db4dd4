// Moving between modes.
import { BrowserWindow, clipboard, Menu } from 'electron';
import type { Mode } from '../../core/desk/kiosk.ts';
import type { Desk } from '../desk.ts';
import { log } from '../log.ts';
import { installMenu } from '../menu.ts';
import { appOf } from '../scheme.ts';
import { fillScreen, interceptFileChoosers } from './lockdown.ts';
import { currentMode, isLocked, setMode } from './mode.ts';

/** The page is loaded afresh, under the mode's policy and with nothing left of what it showed. */
export function switchTo(desk: Desk, mode: Mode): void {
  if (mode === currentMode()) return;
  enterMode(desk, mode);
  clearPage(desk);
}

/** For the start, when no page has been served yet. */
export function enterMode(desk: Desk, mode: Mode): void {
  setMode(mode);
  log(desk.home, 'mode', mode);
  const locked = isLocked();
  if (locked) Menu.setApplicationMenu(null);
  else installMenu();
  fillScreen(desk.window, locked);
  interceptFileChoosers(desk.window.webContents, locked);
  for (const other of locked ? BrowserWindow.getAllWindows() : []) {
    if (appOf(other.webContents.getURL()) === 'phone') other.destroy();
  }
  desk.emit('mode', mode);
}

export function clearPage(desk: Desk): void {
  if (isLocked()) forgetVisitor(desk);
  desk.window.webContents.reload();
}

/** What a visitor can leave behind outside the page. */
export function forgetVisitor({ window }: Desk): void {
  window.webContents.setZoomLevel(0);
  clipboard.clear();
  if (process.platform !== 'linux') return;
  // Selected text can be pasted by a middle click. Older Electron names that buffer in an argument.
  if (clipboard.selection) clipboard.selection.clear();
  else (clipboard as { clear(buffer: string): void }).clear('selection');
}
