// `npm test`: installs what the tests drive, builds, and runs them on a virtual display.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { electronRuntime } from './electron-runtime.ts';
import { ensurePackages, TEST_PACKAGES } from './system-packages.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

function run([program = '', ...words]: string[]): void {
  const { status, error } = spawnSync(program, words, { cwd: root, stdio: 'inherit' });
  if (error) console.error(`${program} could not be run: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

ensurePackages(TEST_PACKAGES);
await electronRuntime();
run([process.execPath, '--import', 'tsx', 'scripts/build.ts']);
// Even where there is a real display: windows would take the focus from whoever works there, and from each other.
const display =
  process.platform === 'linux'
    ? ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24']
    : [];
run([...display, process.execPath, 'node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
