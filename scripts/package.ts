// `npm run package`: builds the app for this machine's platform into release/. `--trial` makes a build that is
// marked as one, and only such a build may hold the fallback runtime.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { AfterPackContext, Configuration } from 'electron-builder';
import manifest from '../package.json' with { type: 'json' };
import { electronRuntime, FALLBACK } from './electron-runtime.ts';
import { makeDeb } from './package-deb.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const { trial } = parseArgs({ options: { trial: { type: 'boolean', default: false } } }).values;

const { executable, official } = await electronRuntime();
if (!official && !trial) {
  console.error(
    'A release is built only on the official Electron. Fetch it with `npx install-electron`, or make a build for practice with `npm run package:trial`.',
  );
  process.exit(1);
}

runScript('scripts/licences.ts', '--check');
// The compiler leaves behind the output of a source file that is gone.
rmSync(join(root, 'dist'), { recursive: true, force: true });
// Under any other value, Vite would bundle React's development build.
process.env.NODE_ENV = 'production';
runScript('scripts/build.ts');

const identity = trial
  ? { name: 'chirograph-trial', productName: 'Chirograph Trial', version: `${manifest.version}-trial` }
  : { name: manifest.name, productName: manifest.productName, version: manifest.version };
const fallback: Configuration = {
  electronDist: dirname(executable),
  electronVersion: FALLBACK.electron,
  afterExtract: removeLoader,
};

let folder = '';
const { build } = await import('electron-builder');
const installers = await build({
  projectDir: root,
  publish: 'never',
  config: {
    productName: identity.productName,
    extraMetadata: identity,
    afterPack: ({ appOutDir }) => void (folder = appOutDir),
    ...(official ? {} : fallback),
  },
});
if (process.platform === 'linux') installers.push(folder, makeDeb(folder, { ...identity, trial, official }));
for (const path of installers) console.log(`Made ${path}`);

function runScript(...words: string[]): void {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', ...words], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** The fallback runs whatever script it is given, and still names its first owner's update server. */
function removeLoader({ appOutDir }: AfterPackContext): void {
  for (const name of ['app', 'app-update.yml']) {
    rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
  }
}
