// `npm start`: sets up what is missing, builds, and opens the desk.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { electronRuntime, sandboxSwitches } from './electron-runtime.ts';
import { DESK_PACKAGES, ensurePackages } from './system-packages.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

function run(program: string, words: string[]): void {
  // Editors built on Electron leave this set in their terminals, and it would turn the desk into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const { status, error } = spawnSync(program, words, { cwd: root, env, stdio: 'inherit' });
  if (error) console.error(`${program} could not be started: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function build(...targets: string[]): void {
  console.log('Building…');
  run(process.execPath, ['--import', 'tsx', 'scripts/build.ts', ...targets]);
}

if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  console.log('There is no display, so the desk cannot open. Running a practice ceremony here instead.');
  build('node');
  run(process.execPath, ['dist/cli/main.js', 'demo', '--out', join('.cache', 'demo')]);
} else {
  ensurePackages(DESK_PACKAGES);
  build('node', 'desk', 'phone');
  const { executable } = await electronRuntime();
  run(executable, [...sandboxSwitches(), join(root, 'dist/electron/main.js'), ...process.argv.slice(2)]);
}
