import { expect, test } from 'vitest';
import { expectSameWords, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { acceptSigner, archivedPdfs, heading, press, signOffer, writeTerms } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { phoneSteps } from '../support/phone-steps.ts';

test('one person with no camera tries it all, on the practice phone', { timeout: 600_000 }, async () => {
  const desk = await launchDesk({ webcam: false });
  await writeTerms(desk);
  await signOffer(desk);
  const [page] = await Promise.all([desk.app.waitForEvent('window'), press(desk, 'Open the practice phone')]);
  const phone = { ...phoneSteps(page), page };

  await phone.setUp('Visitor');
  await phone.scanOffer();
  await expectSameWords(desk, phone);
  await checkScreen(phone, 'practice-phone');
  await phone.sign();
  await press(desk, 'Read the answer');
  await heading(desk, 'Do the words match?');
  await expectSameWords(desk, phone);
  await acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
  await phone.scanReceipt();

  for (const window of [desk.page, page])
    expect(await window.locator('.practice-banner').isVisible()).toBe(true);
  expect(await page.evaluate(() => 'chirograph' in window)).toBe(false);
  expect(await verified(archivedPdfs(desk)[0])).toMatchObject({
    practice: true,
    assurances: ['none', 'none'],
  });
});
