import { expect, onTestFinished, test } from 'vitest';
import { startAuthenticator } from '../support/ctap2.ts';
import { offlinePhone, passAnswer, passOffer, passReceipt, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  archivedPdfs,
  enterPin,
  finishGuide,
  nameDesk,
  PIN,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';

test('a desk on a FIDO2 key and an offline phone sign by camera alone', { timeout: 600_000 }, async () => {
  const key = await startAuthenticator({ pin: PIN });
  onTestFinished(() => key.stop());
  const keys = { tcti: `device:${scratchHome()}/missing`, fido2Devices: [key.path] };
  const desk = await launchDesk({ settings: { name: '', practice: false, keys } });
  await nameDesk(desk);
  await press(desk, 'Make the key');
  await enterPin(desk);
  await finishGuide(desk);
  const phone = await offlinePhone('Buyer', [key.root]);

  await writeTerms(desk);
  await signOffer(desk, PIN);
  await passOffer(desk, phone);
  await passAnswer(phone, desk);

  // The touch for the seal is not given at first, and the wait is cancelled.
  key.state.touch = 'never';
  await acceptSigner(desk);
  const prompt = desk.page.getByRole('dialog', { name: 'Confirm on the key' });
  await prompt.waitFor();
  await checkScreen(desk, 'touch');
  await prompt.getByRole('button', { name: 'Cancel' }).click();
  await sees(desk, 'Cancelled');
  key.state.touch = 'at once';
  await press(desk, 'Seal');
  await enterPin(desk);
  await passReceipt(desk, phone);

  expect(await phone.assurances()).toEqual(['hardware', 'none']);
  const [pdf] = archivedPdfs(desk);
  expect((await verified(pdf)).assurances).toEqual(['none', 'none']);
  expect((await verified(pdf, [key.trustFolder])).assurances).toEqual(['hardware', 'none']);
});
