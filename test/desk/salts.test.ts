import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keepSalts } from '../../electron/ceremony/salts.ts';
import { scratchFolder } from '../support/cli.ts';

test('an offer that reuses a contract’s number does not cost the salts of the first', async () => {
  const desk = { home: scratchFolder() };
  const id = '0b8f6f0e-5a3c-4c1d-9e7a-2f6d1c3b4a59';
  const salts = ['a'.repeat(32), 'b'.repeat(32)];
  for (const salt of salts)
    await keepSalts(desk, { id, title: 'Loan' }, [{ kind: 'phone', value: '+353 1 555 0100', salt }]);
  expect(readFileSync(join(desk.home, 'salts', `${id}.txt`), 'utf8').match(/\w{32}/g)).toEqual(salts);
});
