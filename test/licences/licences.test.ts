import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { importedPackages, shippedPackages } from '../../scripts/licences/packages.ts';

const root = new URL('../..', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const words = (text) => text.trim().replace(/\s+/g, ' ');

test('the list and the notices are current', () => {
  const check = ['--import', 'tsx', 'scripts/licences.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, check, { cwd: root, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

test('the notices hold the licence of every font', () => {
  const notices = words(read('THIRD-PARTY-NOTICES.txt'));
  for (const name of readdirSync(new URL('assets/fonts/licences', root))) {
    expect(notices.includes(words(read(`assets/fonts/licences/${name}`))), name).toBe(true);
  }
});

test('bundled packages are listed, tools are not, and all are permissive', () => {
  const shipped = shippedPackages(root);
  const names = shipped.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['koffi', 'libsql', 'scheduler', 'ggwave', 'pdfjs-dist']));
  expect(names).not.toContain('vitest');
  const permissive = ['MIT', 'ISC', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', 'Zlib', 'AND'];
  expect(
    shipped.filter(({ licence }) => licence.match(/[\w.-]+/g).some((term) => !permissive.includes(term))),
  ).toEqual([]);
});

test('the dependencies are exactly what runs unbundled', () => {
  const imported = importedPackages(root, ['core', 'native', 'archive', 'electron', 'cli']);
  // The runtime provides the first, and only the web builds load the modem.
  for (const name of ['electron', 'ggwave']) imported.delete(name);
  expect([...imported].sort()).toEqual(Object.keys(manifest.dependencies).sort());
});
