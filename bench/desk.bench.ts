// `npm run bench -- desk [--starts N] [--ceremonies N]`. It needs `npm run build`, and swtpm.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { electronRuntime } from '../scripts/electron-runtime.ts';
import { measureEndurance } from './desk/endurance.ts';
import { measureStart } from './desk/start.ts';

const { values } = parseArgs({
  options: { starts: { type: 'string', default: '7' }, ceremonies: { type: 'string', default: '200' } },
});

if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  process.exit(spawnSync('xvfb-run', ['-a', ...again], { stdio: 'inherit' }).status ?? 1);
}

const { executable, official } = await electronRuntime();
console.log(`Electron: the ${official ? 'official' : 'fallback'} runtime, with no GPU`);
if (Number(values.starts) > 0) await measureStart(executable, Number(values.starts));
if (Number(values.ceremonies) > 0) await measureEndurance(executable, Number(values.ceremonies));
