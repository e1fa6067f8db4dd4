// Where an installed app starts. Its fuses stop Electron from running as Node, so the `chirograph` command is a
// mode of the app itself.
import { app } from 'electron';

if (app.commandLine.hasSwitch('command-line')) {
  await runCommand(process.argv.slice(process.argv.indexOf('--') + 1));
} else {
  if (app.getVersion().endsWith('-trial'))
    markWindows(`Trial build on Electron ${process.versions.electron}`);
  await import('../electron/main.ts');
}

/** Electron is not ready until this module has run, so Chromium never starts. Nor does Electron ever end by itself. */
async function runCommand(words: string[]): Promise<never> {
  process.argv = [process.execPath, 'chirograph', ...words];
  // Electron goes on to start Chromium as soon as Node's event loop is empty.
  setInterval(() => {}, 60_000);
  await import('../cli/main.ts');
  for (const stream of [process.stdout, process.stderr]) await new Promise((sent) => stream.write('', sent));
  process.exit(process.exitCode);
}

function markWindows(mark: string): void {
  app.on('browser-window-created', (_event, window) => {
    window.on('page-title-updated', (event, title) => {
      event.preventDefault();
      window.setTitle(`${title} (${mark})`);
    });
  });
}
