import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { turnFromFile, turnToFile } from '../../core/channels/file.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';

test('a decline cannot discard a contract that everyone has signed', async () => {
  const cwd = scratchFolder();
  const as = (name, words) =>
    chirograph(words.split(' '), { cwd, env: { CHIROGRAPH_HOME: join(cwd, name) } });
  writeFileSync(join(cwd, 'terms.txt'), 'Loan\nThe borrower repays by June.');
  await as('a', 'offer --terms terms.txt --name A --practice --out offer');
  await as('b', 'answer offer --name B --practice --yes --out answer');
  const seal = 'seal answer --minimum none --unconfirmed';
  expect((await as('a', seal)).stderr).toContain('--receipt');

  const { contractId } = await turnFromFile(readFileSync(join(cwd, 'answer')));
  writeFileSync(join(cwd, 'no'), turnToFile({ type: 'decline', contractId, index: 2, contents: [] }));
  expect(await as('a', 'seal no')).toMatchObject({ code: 2, stderr: expect.stringContaining('already') });
  expect((await as('a', `${seal} --receipt receipt`)).code).toBe(0);
});
