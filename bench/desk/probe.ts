// Electron's main script for a timed start. It runs the desk, or opens an empty window, and reports on either alike.
import { app, BrowserWindow } from 'electron';
import { pathToFileURL } from 'node:url';

/** Long enough for what the desk puts off until after its first screen. */
const SETTLING_MS = 5000;
const { PROBE_MAIN, PROBE_SELECTOR, CHIROGRAPH_HOME = '' } = process.env;

/** Resolves after the first frame that holds the element. */
const PAINTED = `new Promise(function look(resolve) {
  const found = document.querySelector(${JSON.stringify(PROBE_SELECTOR)});
  requestAnimationFrame(() => (found ? setTimeout(resolve) : look(resolve)));
})`;

app.once('web-contents-created', (_event, contents) => {
  contents.once('dom-ready', async () => {
    await contents.mainFrame.executeJavaScript(PAINTED);
    const seconds = app.getAppMetrics().map(({ cpu }) => cpu.cumulativeCPUUsage ?? 0);
    console.log(`usable ${1000 * seconds.reduce((sum, each) => sum + each)}`);
    setTimeout(() => console.log(`idle ${JSON.stringify(app.getAppMetrics())}`), SETTLING_MS);
  });
});

if (PROBE_MAIN) {
  await import(pathToFileURL(PROBE_MAIN).href);
} else {
  app.setPath('userData', CHIROGRAPH_HOME);
  void app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 860 }).loadURL('about:blank'));
}
