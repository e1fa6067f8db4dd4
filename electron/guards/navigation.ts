import type { WebContents } from 'electron';

/** A page stays the page that the main process loaded: no link, redirect, dropped file, window or webview. */
export function forbidNavigation(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-redirect', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
