import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { chirograph } from '../support/cli.ts';

test('--version prints the package’s version', async () => {
  expect(await chirograph(['--version'])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test('a command’s help says what it does', async () => {
  expect((await chirograph(['seal', '--help'])).stdout).toContain(
    'Take an answer file and seal the contract.',
  );
});
