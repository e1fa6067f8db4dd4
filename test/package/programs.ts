import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { japanesePdf } from '../pdf/raw.ts';
import { scratchFolder } from '../support/cli.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Resolves with `{ code, stdout, stderr }`. */
export function attempt([program, ...words], { env = {}, input = '', ...options } = {}) {
  return new Promise((resolve) => {
    const all = { cwd: ROOT, maxBuffer: 2 ** 28, env: { ...process.env, ...env }, ...options };
    const child = execFile(program, words, all, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** What a command that must succeed prints. */
export async function run(command, options = {}) {
  const { code, stdout, stderr } = await attempt(command, options);
  expect(code, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Signs, verifies and searches with an installed command, with no display and far from the checkout. Returns the PDF. */
export async function expectWorkingCommand(command) {
  const cwd = scratchFolder();
  const options = { cwd, env: { CHIROGRAPH_HOME: join(cwd, 'home'), DISPLAY: undefined } };
  writeFileSync(join(cwd, 'lease.pdf'), japanesePdf());
  await run([command, 'demo', '--out', 'signed here', '--attach', 'lease.pdf'], options);
  const verdict = JSON.parse(await run([command, 'verify', 'signed here/contract.pdf', '--json'], options));
  expect(verdict).toMatchObject({ status: 'sealed', practice: true, pages: 'match', problems: [] });
  expect((await attempt([command, 'verify', 'missing.pdf'], options)).code).toBe(2);
  await run([command, 'archive', 'add', 'signed here'], options);
  expect(await run([command, 'archive', 'search', '賃貸借', '--json'], options)).toContain(
    verdict.contract.id,
  );
  return join(cwd, 'signed here/contract.pdf');
}
