import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  acceptSigner,
  alertText,
  callMain,
  cancelContract,
  enterPin,
  finishGuide,
  goTo,
  heading,
  nameDesk,
  pickFiles,
  PIN,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { answerAs, offerOf } from '../support/desk-visitor.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { startSwtpm } from '../support/swtpm.ts';

const NEW_PIN = 'a longer secret';

test('with no TPM the first run says why, and offers practice mode, marked on every screen', async () => {
  const env = { CHIROGRAPH_TCTI: `device:${join(scratchHome(), 'missing')}` };
  const desk = await launchDesk({ settings: null, env });
  await press(desk, 'Continue');
  expect(await alertText(desk)).toContain('Give the desk a name');
  await checkScreen(desk, 'welcome');
  await nameDesk(desk);
  await sees(desk, 'No TPM was found');
  await sees(desk, 'Security key (FIDO2)');
  await sees(desk, 'Smart card or HSM');
  await checkScreen(desk, 'no-device');
  await press(desk, 'Try it in practice mode');
  await heading(desk, 'Ready to sign');
  await checkScreen(desk, 'start');
  for (const section of await desk.page.getByRole('navigation').getByRole('button').all()) {
    await section.click();
    expect(await desk.page.locator('.practice-banner').isVisible()).toBe(true);
  }

  await goTo(desk, 'Settings');
  await desk.page.getByLabel('Practice mode', { exact: true }).uncheck();
  await desk.page.getByRole('region', { name: 'This desk' }).getByRole('button', { name: 'Save' }).click();
  await desk.page.locator('.practice-banner').waitFor({ state: 'detached' });
  await checkScreen(desk, 'settings');
  await goTo(desk, 'Sign');
  await writeTerms(desk);
  await press(desk, 'Sign the offer');
  expect(await alertText(desk)).toContain('This desk has no key');
  await desk.close();
});

describe('a desk with a TPM', () => {
  let tpm, desk;
  beforeAll(async () => {
    tpm = await startSwtpm();
    desk = await launchDesk({ settings: null, env: { CHIROGRAPH_TCTI: tpm.tcti } });
  });
  afterAll(() => tpm.stop());

  test('makes its key at the first run, refusing a short PIN', async () => {
    await nameDesk(desk);
    await sees(desk, 'Where to keep the key');
    await checkScreen(desk, 'first-key');
    await press(desk, 'Make the key');
    await enterPin(desk, '123', { isNew: true });
    await sees(desk, 'The PIN is too short');
    await checkScreen(desk, 'new-pin');
    await enterPin(desk, PIN, { isNew: true });
    await finishGuide(desk);
    expect(await desk.page.locator('.practice-banner').count()).toBe(0);
  });

  test('imports a certificate for its chip, and refuses a file that is none', async () => {
    await goTo(desk, 'Keys');
    await desk.page.getByText('Prove the chip to others').click();
    await pickFiles(desk, {
      name: 'note.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('no certificate'),
    });
    expect(await alertText(desk)).toMatch(/certificate/);
    await pickFiles(desk, tpm.intermediate);
    await sees(desk, 'Every later offer carries these certificates');
    await checkScreen(desk, 'keys');
  });

  test('changes its PIN', async () => {
    await press(desk, 'Change the PIN');
    await enterPin(desk, PIN);
    await enterPin(desk, NEW_PIN, { isNew: true });
    await sees(desk, 'The PIN is changed');
  });

  test('signs nothing when the PIN is cancelled, and asks again after a wrong one', async () => {
    await goTo(desk, 'Sign');
    await writeTerms(desk);
    await press(desk, 'Sign the offer');
    await desk.page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
    await sees(desk, 'Cancelled');
    expect((await callMain(desk, 'stage', 'view')).value.step).toBe('idle');
    await press(desk, 'Sign the offer');
    await enterPin(desk, PIN);
    await sees(desk, /The PIN is wrong\. 2 tries are left/);
    await checkScreen(desk, 'wrong-pin');
    await enterPin(desk, NEW_PIN);
    await heading(desk, 'Show the offer');
    const { contract, signers } = (await offerOf(desk)).record;
    expect([contract.practice, signers[0].keyStore, signers[0].token.intermediates.length]).toEqual([
      false,
      'tpm',
      1,
    ]);
  });

  test('keeps the answer while the TPM is locked, and seals once it is unlocked', async () => {
    await answerAs('Visitor', desk);
    await heading(desk, 'Do the words match?');
    await cancelContract(desk, 'Set it aside');
    await press(desk, 'Take up');
    await acceptSigner(desk);
    await enterPin(desk, '000000');
    await enterPin(desk, '000001');
    await sees(desk, 'The TPM is locked');
    await checkScreen(desk, 'locked');
    await tpm.tool('dictionarylockout', '--clear-lockout');
    await press(desk, 'Seal');
    await enterPin(desk, NEW_PIN);
    await press(desk, 'Done');
  });

  test('has written its PIN to no file', () => {
    const files = readdirSync(desk.home, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    const holding = files.filter(({ parentPath, name }) =>
      readFileSync(join(parentPath, name)).includes(NEW_PIN),
    );
    expect(files.length).toBeGreaterThan(3);
    expect(holding).toEqual([]);
  });

  test('cannot seal with a key that was retired after the offer', async () => {
    await writeTerms(desk);
    await signOffer(desk, NEW_PIN);
    await answerAs('Visitor', desk);
    await heading(desk, 'Do the words match?');
    await goTo(desk, 'Keys');
    await press(desk, 'Retire…');
    await checkScreen(desk, 'retire');
    await press(desk, 'Retire the key');
    await sees(desk, 'This desk has no key in a device');
    await goTo(desk, 'Sign');
    await acceptSigner(desk);
    await sees(desk, 'is retired or missing');
    await cancelContract(desk);
  });
});
