import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { attempt, expectWorkingCommand, ROOT, run } from './programs.ts';

const INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];
const LIBRARY_USER = `
import { readFile } from 'node:fs/promises';
import { verifyFile } from 'chirograph';
import { loadOptions } from 'chirograph/node';
const { status } = await verifyFile(await readFile(process.argv[2] ?? ''), await loadOptions());
const sealed: typeof status = 'sealed';
console.log(status === sealed);
`;

async function expectWorkingProject(source) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  await run([...INSTALL, source], { cwd });
  const pdf = await expectWorkingCommand(join(cwd, 'node_modules/.bin/chirograph'));

  writeFileSync(join(cwd, 'user.ts'), LIBRARY_USER);
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  await run([join(ROOT, 'node_modules/.bin/tsc'), 'user.ts', '--strict', '--module', 'nodenext', ...types], {
    cwd,
  });
  expect(await run([process.execPath, 'user.js', pdf], { cwd })).toBe('true\n');

  const installed = join(cwd, 'node_modules/chirograph');
  expect(readdirSync(installed)).toEqual(expect.arrayContaining(['LICENSE', 'THIRD-PARTY-NOTICES.txt']));
  expect(readdirSync(join(installed, 'dist/renderer'))).toEqual(['phone', 'verifier']);
  expect(existsSync(join(cwd, 'node_modules/electron'))).toBe(false);
}

async function expectWorkingGlobal(...words) {
  const prefix = scratchFolder();
  await run([...INSTALL, '--global', '--prefix', prefix, ...words], { cwd: prefix });
  const command = join(prefix, 'bin/chirograph');
  const pdf = await expectWorkingCommand(command);
  const archive = ['--archive', join(prefix, 'archive')];
  const env = { CHIROGRAPH_HOME: join(prefix, 'home') };
  await run([command, 'archive', 'add', pdf, ...archive], { env });
  expect(await run([command, 'archive', 'search', 'e', ...archive], { env })).not.toBe('');
  expect(
    (await attempt([command, 'doctor'], { env: { ...env, CHIROGRAPH_TCTI: `device:${prefix}/none` } }))
      .stdout,
  ).toContain('libfido2');
}

describe('from npm pack', () => {
  let tarball;
  beforeAll(async () => {
    const folder = scratchFolder();
    await run(['npm', 'pack', '--pack-destination', folder]);
    tarball = join(folder, readdirSync(folder)[0]);
  });

  test('into a project', () => expectWorkingProject(tarball));
  test('globally, with no install script allowed', () => expectWorkingGlobal('--ignore-scripts', tarball));
});

describe('from the last commit, by a git URL', () => {
  const url = `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`;

  test('into a project', () => expectWorkingProject(url));
  test('globally', () => expectWorkingGlobal('--install-links', url));

  test('globally, says what to add where npm would leave a dead link', async () => {
    const prefix = scratchFolder();
    const { code, stderr } = await attempt([...INSTALL, '--global', '--prefix', prefix, url], {
      cwd: prefix,
    });
    expect(stderr).toContain('add --install-links');
    expect(code).not.toBe(0);
  });
});
