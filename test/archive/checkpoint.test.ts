import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { checkpoint, readCounter } from '../../archive/checkpoint.ts';
import { keyFolder } from '../../archive/key-folder.ts';
import { named } from '../../core/protocol/identity.ts';
import { Keyring } from '../../native/keyring.ts';
import { answering } from '../../native/prompts.ts';
import { softwareParty } from '../support/ceremony.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { check, DESK, newArchive, sign } from './desk-work.ts';

let tpm;
beforeAll(async () => void (tpm = await startSwtpm()));
afterAll(() => tpm?.stop());

async function tpmDesk() {
  const [home, prompts] = [scratchFolder(), answering({ pin: '123456', 'new-pin': '123456' })];
  const keyring = new Keyring(keyFolder(home), { tcti: tpm.tcti });
  const stored = await keyring.create('tpm', {}, prompts);
  const [key, archive] = [await keyring.journalKey(stored), await newArchive()];
  const desk = { key: await keyring.open(stored, prompts), identity: named('Front desk'), device: 'desk' };
  await sign(archive, { desk });
  const checkWithTpm = async (which) => check(which, { counter: await readCounter(key, home) });
  return { home, key, archive, checkWithTpm };
}

function copyOf(archive) {
  const folder = join(scratchFolder(), 'copy');
  cpSync(archive.folder, folder, { recursive: true });
  return openArchive(folder);
}

const codesOf = (report) => report.problems.map((problem) => problem.code);

test('a TPM signs the head with no PIN, and its counter shows a journal that went back', async () => {
  const { home, key, archive, checkWithTpm } = await tpmDesk();
  const beforeAny = await copyOf(archive);
  expect([await checkpoint(archive, key, home), await checkpoint(archive, key, home)]).toEqual([true, false]);
  // With no TPM at hand, the seal's token names the key that signed the checkpoint.
  expect(await check(archive)).toMatchObject({
    ok: true,
    signedThrough: 2,
    keys: [{ signs: 'seals' }, { signs: 'checkpoints' }],
  });
  const earlier = await copyOf(archive);
  await sign(archive);
  await checkpoint(archive, key, home);
  expect(await checkWithTpm(archive)).toMatchObject({ ok: true, signedThrough: 5, confirmedThrough: 6 });
  expect(codesOf(await checkWithTpm(beforeAny))).toEqual(['archiveCheck.counterAhead']);

  const env = { CHIROGRAPH_HOME: home, CHIROGRAPH_TCTI: tpm.tcti };
  const { code, stdout } = await chirograph(['archive', 'check', '--archive', earlier.folder], { env });
  expect([code, stdout]).toEqual([
    1,
    expect.stringContaining('the TPM has counted 1 checkpoint that is missing after entry 3'),
  ]);

  // Going on from there leaves a jump in the count, which any later reader sees.
  await sign(earlier);
  await checkpoint(earlier, key, home);
  expect(codesOf(await check(earlier))).toEqual(['archiveCheck.counterAhead']);
});

test('a checkpoint cut off before the counter moved, and a second archive, raise no alarm', async () => {
  const { home, key, archive, checkWithTpm } = await tpmDesk();
  const failing = { ...key, advanceCounter: () => Promise.reject(new Error('power cut')) };
  await expect(checkpoint(archive, failing, home)).rejects.toThrow('power cut');
  expect(codesOf(await checkWithTpm(archive))).toEqual([]);
  const second = await newArchive();
  for (const each of [second, archive]) {
    await sign(each);
    await checkpoint(each, key, home);
  }
  for (const each of [second, archive]) expect(codesOf(await checkWithTpm(each))).toEqual([]);
});

test('a checkpoint by an unknown key counts for nothing, and a forged one is named', async () => {
  const archive = await newArchive();
  await sign(archive);
  const stranger = {
    ...softwareParty('Stranger').key,
    readCounter: async () => 0,
    advanceCounter: async () => 1,
  };
  await checkpoint(archive, stranger, scratchFolder());
  const report = await check(archive);
  expect(report).toMatchObject({ ok: true, signedThrough: 1 });
  expect(report.notes).toContainEqual(expect.objectContaining({ code: 'archiveCheck.unvouchedKey' }));
  await sign(archive);
  await checkpoint(archive, { ...stranger, key: DESK.key.key }, scratchFolder());
  expect(codesOf(await check(archive))).toEqual(['archiveCheck.checkpointForged']);
});
