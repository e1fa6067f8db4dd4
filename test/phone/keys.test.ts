import { afterEach, expect, test } from 'vitest';
import { closePhones, launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { answerOf, deskOffer, errorOn, goHome, screenText } from './other-side.ts';

afterEach(closePhones);

test('a phone with no protected key says why, and signs with a marked software key', async () => {
  const phone = await launchPhone({ authenticator: false });
  await phone.at('Sign contracts in person');
  await expectAccessible(phone.page, 'welcome');
  await phone.press('Make my key');
  expect(await errorOn(phone)).toBe('Type a name.');
  expect(await phone.button('Use a software key').count()).toBe(0);
  await phone.page.getByLabel('Your name').fill('Visitor');
  await phone.page.keyboard.press('Enter');
  await phone.page.getByText('offers no protected key').waitFor();
  await expectAccessible(phone.page, 'no-key');
  await phone.press('Use a software key');
  await phone.page.getByText('Contracts that you sign will be kept here.').waitFor();
  await expectAccessible(phone.page, 'home-empty');

  await goHome(phone);
  const desk = await deskOffer();
  await phone.scanOffer(desk.file);
  expect(await screenText(phone)).toContain('You sign with a software key');
  await phone.sign();
  expect((await answerOf(phone, desk)).record.signers[1]).toMatchObject({
    keyStore: 'software',
    backing: 'SW',
    token: null,
  });
});

test('a key that stops signing leaves a way on, for that one contract', async () => {
  const phone = await launchPhone();
  await phone.setUp();
  const first = await deskOffer();
  await phone.scanOffer(first.file);
  await phone.authenticator('setUserVerified', { isUserVerified: false });
  await phone.press('Sign');
  expect(await errorOn(phone)).toContain('The key did not sign');
  await phone.press('Sign with a software key');
  expect((await answerOf(phone, first)).record.signers[1].keyStore).toBe('software');

  await phone.authenticator('setUserVerified', { isUserVerified: true });
  await goHome(phone);
  const second = await deskOffer();
  await phone.scanOffer(second.file);
  await phone.sign();
  expect((await answerOf(phone, second)).record.signers[1]).toMatchObject({
    keyStore: 'webauthn',
    backing: 'HW',
  });
});

test('a synced passkey never claims hardware, and a new key replaces it', async () => {
  const phone = await launchPhone({
    authenticator: { defaultBackupEligibility: true, defaultBackupState: true },
  });
  await phone.setUp();
  const signer = async () => {
    const desk = await deskOffer();
    await phone.scanOffer(desk.file);
    await phone.sign();
    const { record } = await answerOf(phone, desk);
    await goHome(phone);
    return record.signers[1];
  };
  const before = await signer();
  expect(before.backing).toBe('SW');
  await phone.press('Settings');
  expect(await phone.assurances()).toEqual(['none']);
  await phone.press('Make a new key');
  await phone.press('Make my key');
  await phone.page.getByRole('dialog').waitFor({ state: 'detached' });
  await phone.press('Back');
  expect((await signer()).key).not.toEqual(before.key);
});

test('a practice phone signs only practice offers, with a software key', async () => {
  const phone = await launchPhone({ open: 'index.html?practice' });
  await phone.setUp();
  await phone.press('Read an offer');
  await phone.openTurn((await deskOffer()).file);
  expect(await errorOn(phone)).toContain('signs only practice offers');
  await phone.press('Read again');
  const desk = await deskOffer({ draft: { practice: true } });
  await phone.openTurn(desk.file);
  await phone.sign();
  const signed = await answerOf(phone, desk);
  expect(signed.record.signers[1].keyStore).toBe('software');
  await phone.scanReceipt((await desk.seal(signed)).receipt);
  expect(await phone.page.locator('.verdict-status h2').innerText()).toBe(
    'Practice contract: Signed and sealed',
  );
  await expectAccessible(phone.page, 'practice');
  expect(await phone.page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);

  await phone.page.goto(phone.host.url);
  await phone.at('Sign contracts in person');
});
