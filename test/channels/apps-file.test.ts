import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  alertText,
  chooseWay,
  pickFiles,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { compareAndSeal, hoursOpen, verifiedRecord } from './both-apps.ts';

it('signs between the desk and the phone by file, plain and inside a PDF', { timeout: 400_000 }, async () => {
  const folder = scratchFolder();
  const [offer, answer, cut, receipt] = [
    'offer.pdf',
    'answer.chirograph',
    'cut.chirograph',
    'receipt.chirograph',
  ].map((name) => join(folder, name));
  const [desk, phone] = [await launchDesk(), await launchPhone()];
  async function save(button, path) {
    await desk.nextSave(path);
    await press(desk, button);
    await sees(desk, /^Saved\./);
  }

  await writeTerms(desk);
  await chooseWay(desk, 'File');
  await checkScreen(desk, 'file-review');
  await signOffer(desk);
  await save('Save as PDF', offer);
  await checkScreen(desk, 'file-send');

  await phone.setUp();
  await phone.scanOffer(offer);
  await phone.sign();
  await phone.download('Save file', answer);
  await expectAccessible(phone.page, 'file-send');
  await phone.press('Another way');
  await expectAccessible(phone.page, 'another-way');
  await phone.page.keyboard.press('Escape');

  await press(desk, 'Read the answer');
  writeFileSync(cut, readFileSync(answer).subarray(0, 200));
  await pickFiles(desk, cut);
  expect(await alertText(desk)).toContain('cut off');
  await checkScreen(desk, 'file-receive');
  await pickFiles(desk, answer);
  await compareAndSeal(desk, phone);
  await save('Save file', receipt);

  await phone.press('Next: read the receipt');
  await expectAccessible(phone.page, 'file-receive');
  await phone.openTurn(receipt);
  expect(hoursOpen(await verifiedRecord(desk, phone))).toBe(7 * 24);
});
