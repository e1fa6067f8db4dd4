import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { keyFolder } from '../../archive/key-folder.ts';
import { Keyring } from '../../native/keyring.ts';
import { answering } from '../../native/prompts.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { launchPhone } from '../support/phone.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { answerOf, deskOffer, errorOn } from './other-side.ts';

test('the phone witnesses a desk’s TPM, only while it trusts the root, and only for itself', async () => {
  const tpm = await startSwtpm();
  onTestFinished(() => tpm.stop());
  const keyring = new Keyring(keyFolder(scratchFolder()), { tcti: tpm.tcti });
  const prompts = answering({ pin: '123456', 'new-pin': '123456' });
  const key = await keyring.open(await keyring.create('tpm', {}, prompts), prompts);

  const phone = await launchPhone();
  const { page } = phone;
  await phone.setUp();
  await phone.press('Settings');
  await phone.pick('Add trust files', {
    name: 'notes.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('no root'),
  });
  expect(await errorOn(phone)).toContain('"notes.txt" was not added');
  await phone.press('Back');
  await phone.addTrust([tpm.root, tpm.intermediate]);
  await phone.goOffline();

  const desk = await deskOffer({ key });
  await phone.scanOffer(desk.file);
  expect(await phone.assurances()).toEqual(['deferred']);
  await phone.sign();
  await phone.scanReceipt((await desk.seal(await answerOf(phone, desk))).receipt);
  await key.close();
  expect(await phone.assurances()).toEqual(['witnessed', 'none']);
  await expectAccessible(page, 'witnessed');

  const path = join(phone.folder, 'contract.pdf');
  await phone.savePdf(path);
  const stranger = JSON.parse(
    (await chirograph(['verify', path, '--json', '--trust', tpm.trustFolder])).stdout,
  );
  expect(stranger).toMatchObject({
    pages: 'match',
    signers: [{ assurance: 'deferred' }, { assurance: 'none' }],
  });

  await phone.press('Back');
  await phone.press('Settings');
  await page.locator('[data-build]').waitFor();
  await expectAccessible(page, 'settings');
  await phone.press(`Remove ${basename(tpm.root)}`);
  await phone.button(`Remove ${basename(tpm.root)}`).waitFor({ state: 'detached' });
  await phone.press('Back');
  await page.locator('.contract-entry').click();
  expect(await phone.assurances()).toEqual(['none', 'none']);
});
