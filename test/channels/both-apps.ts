// The steps that every ceremony between the real desk and the real phone app shares.
import { join } from 'node:path';
import { expect } from 'vitest';
import { chirograph } from '../support/cli.ts';
import { acceptSigner, archivedPdfs, heading, words } from '../support/desk-steps.ts';
import { referenceVerdicts } from '../support/reference.ts';

export async function compareAndSeal(desk, phone) {
  await heading(desk, 'Do the words match?');
  await expect.poll(() => phone.words(), { timeout: 60_000 }).toHaveLength(6);
  expect(await words(desk)).toEqual(await phone.words());
  await acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
}

/** Has both verifiers check the desk's PDF and the phone's, and gives the record that both hold. */
export async function verifiedRecord(desk, phone) {
  await phone.at('Your contract');
  const pdfs = [...archivedPdfs(desk), join(phone.folder, 'copy.pdf')];
  await phone.savePdf(pdfs[1]);
  const { code, stdout } = await chirograph(['verify', '--json', ...pdfs]);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject(Array(2).fill({ status: 'sealed', pages: 'match', problems: [] }));
  expect(code).toBe(0);
  const [ours, theirs] = await Promise.all(
    pdfs.map(async (pdf) => JSON.parse((await chirograph(['extract', pdf])).stdout)),
  );
  expect(theirs).toEqual(ours);
  expect(await referenceVerdicts(pdfs)).toMatchObject(
    Array(2).fill({ ok: true, finalHash: ours.seal.finalHash }),
  );
  expect(phone.faults).toEqual([]);
  return ours;
}

export const hoursOpen = ({ contract }) =>
  (Date.parse(contract.expiresAt) - Date.parse(contract.createdAt)) / 3_600_000;
