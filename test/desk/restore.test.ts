import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { sign } from '../archive/desk-work.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { callMain, goTo, PIN, press, sees } from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { startSwtpm } from '../support/swtpm.ts';

const PASSPHRASE = 'four unrelated words here';

test('what a restore lost fails the check until it is accepted, and a further loss fails it again', async () => {
  const [tpm, home] = [await startSwtpm(), scratchHome()];
  onTestFinished(() => tpm.stop());
  const env = { CHIROGRAPH_HOME: home, CHIROGRAPH_TCTI: tpm.tcti };
  await chirograph(['key', 'create', 'tpm'], { env, input: `${PIN}\n` });
  const desk = await launchDesk({ home, env, settings: { practice: false } });
  const ask = async (name, input?) => {
    const { value, error } = await callMain(desk, 'archive', name, input);
    expect(error).toBeUndefined();
    return value;
  };
  const addContract = async () => {
    await sign(await openArchive(join(home, 'archive'), { create: true }));
    await ask('pushNow');
  };
  const loseContract = async () => {
    await addContract();
    await ask('chooseBackup');
    await ask('restore', PASSPHRASE);
    await ask('pushNow');
  };
  await goTo(desk, 'Archive');
  await addContract();
  await desk.nextFolder(scratchFolder());
  await ask('backupPlace', { choose: true });
  await ask('backUp', PASSPHRASE);
  await loseContract();

  await press(desk, 'Check');
  await sees(desk, 'The journal went back, and says that a backup was restored.');
  expect(await desk.page.getByRole('main').innerText()).not.toMatch(/--accept|Otherwise restore a backup/);
  const unseen = await callMain(desk, 'archive', 'accept', ['0'.repeat(20)]);
  expect(unseen.error.code).toBe('archiveDesk.checkFirst');
  await press(desk, 'Accept the loss…');
  expect(await desk.page.getByRole('button', { name: 'Accept', exact: true }).isDisabled()).toBe(true);
  await desk.page.getByLabel('I know of this restore').check();
  await checkScreen(desk, 'archive-accept');
  await press(desk, 'Accept');
  await sees(desk, 'The journal went back, and that loss was accepted at this desk.');
  await sees(desk, /^Accepted at this desk: .*the TPM has counted/);
  await checkScreen(desk, 'archive-accepted');

  await addContract();
  expect((await ask('check', { copies: [] })).report.ok).toBe(true);
  await loseContract();
  expect(await ask('check', { copies: [] })).toMatchObject({ report: { ok: false }, accepted: [] });
});
