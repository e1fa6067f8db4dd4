// Runs the built command, as a user would.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that is removed when the test file ends. */
export const scratchFolder = () => mkdtempSync(join(scratch, 'case-'));

/** Resolves with `{ code, stdout, stderr }`. The home folder is an empty one unless `env` names another. */
export function chirograph(args, { env = {}, input = '', cwd = scratch, node = [] } = {}) {
  return new Promise((resolve) => {
    const options = {
      cwd,
      maxBuffer: 2 ** 28,
      env: { ...process.env, CHIROGRAPH_HOME: join(scratch, 'home'), ...env },
    };
    const child = execFile(process.execPath, [...node, CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}
