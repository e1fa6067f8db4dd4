import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

test('the example in the docs runs, and passes a strict type check against the package’s types', async () => {
  const cwd = scratchFolder();
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(join(root, 'docs/verifying.md'), 'utf8'));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/chirograph'));
  symlinkSync(join(root, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
  await chirograph(['demo', '--out', cwd]);
  const node = (...words) => execFileSync(process.execPath, words, { cwd, encoding: 'utf8' });

  writeFileSync(join(cwd, 'example.mjs'), example);
  expect(node('example.mjs')).toMatch(
    /^Everyone signed.*\nPractice only.*\nSale of a bicycle\nPractice desk: none\n/,
  );

  // The added line shows that the types are real: were they `any`, the expected error would be missing.
  writeFileSync(
    join(cwd, 'example.mts'),
    `${example}// @ts-expect-error\nconst wrong: 'gold' = verdict.signers[0].assurance;\n`,
  );
  const flags = '--noEmit --strict --module nodenext --types node --skipLibCheck example.mts'.split(' ');
  expect(node(join(root, 'node_modules/typescript/bin/tsc'), ...flags)).toBe('');
});
