// Fuzzes each parser in turn: `npm run fuzz -- [TARGET...] [--seconds N]`, in seconds of processor time for each.
// The corpus grows from run to run. `npm run fuzz -- TARGET --input FILE` tries one finding again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { tryInput } from './target.ts';
import { listingOf, TARGETS } from './targets.ts';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const NODE_OPTIONS = ['--max-old-space-size=512', '--import', 'tsx'];
/** For an input that never returns. One that is only slow is judged by its processor time. */
const HANG_MS = 120_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '20' },
    folder: { type: 'string', default: pathOf('../../.cache/fuzz') },
    input: { type: 'string' },
  },
});
if (!(Number(values.seconds) > 0)) throw new Error('--seconds takes a number above 0.');

for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  const listing = listingOf(name);
  if (values.input === undefined) await fuzz(name);
  else
    console.log(
      name,
      await tryInput((await listing.load()).target, new Uint8Array(readFileSync(values.input))),
    );
}

async function fuzz(name: string): Promise<void> {
  const corpus = join(values.folder, name);
  const lastInput = `${corpus}.last`;
  mkdirSync(corpus, { recursive: true });
  writeFileSync(lastInput, '');
  const words = [...NODE_OPTIONS, pathOf('loop.ts'), name, values.seconds, corpus, lastInput];
  const loop = spawn(process.execPath, words, { stdio: 'inherit' });
  const watch = setInterval(
    () => Date.now() - statSync(lastInput).mtimeMs > HANG_MS && loop.kill('SIGKILL'),
    5000,
  );
  const [status] = await once(loop, 'exit');
  clearInterval(watch);
  if (status === 0) return rmSync(lastInput);
  const finding = `${corpus}.finding-${Date.now()}`;
  renameSync(lastInput, finding);
  console.error(`${name} FAILED. To see it again: npm run fuzz -- ${name} --input ${finding}`);
  process.exitCode = 1;
}
