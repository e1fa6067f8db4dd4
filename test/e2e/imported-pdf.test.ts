import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extractBundle } from '../../core/pdf/extract.ts';
import { offlinePhone, passAnswer, passOffer, passReceipt, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  archivedPdfs,
  chooseFiles,
  goTo,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { pdfText, plainPdf } from '../support/pdfs.ts';

const PAGES = 20;

test('an imported PDF of 20 pages is read on the phone and signed', { timeout: 600_000 }, async () => {
  const original = Buffer.from(await plainPdf(PAGES));
  const desk = await launchDesk();
  const phone = await offlinePhone('Tenant');
  await writeTerms(desk, {
    async more() {
      await chooseFiles(desk, 'Bring a file', {
        name: 'lease.pdf',
        mimeType: 'application/pdf',
        buffer: original,
      });
      await sees(desk, /20 pages/);
    },
  });
  await sees(desk, 'Page 1 of the agreement');
  await checkScreen(desk, 'review-pdf');
  await signOffer(desk);
  await passOffer(desk, phone);

  for (let number = 1; number <= PAGES; number++) {
    const sheet = phone.page.locator('.pdf-page').nth(number - 1);
    await sheet.scrollIntoViewIfNeeded();
    await sheet.getByText(`Page ${number} of the agreement`).waitFor({ state: 'attached' });
    await expect.poll(() => sheet.locator('canvas').evaluate(hasInk), { timeout: 60_000 }).toBe(true);
  }
  await passAnswer(phone, desk);
  await acceptSigner(desk);
  await passReceipt(desk, phone);

  const [path] = archivedPdfs(desk);
  await verified(path);
  const { record, files } = extractBundle(readFileSync(path));
  const { sha256 } = record.contract.document;
  expect(original.equals(files.get(sha256))).toBe(true);
  expect(record.signers[1].filesHeld).toEqual([sha256]);
  expect((await pdfText(readFileSync(path))).split('\f')[PAGES - 1]).toContain('Page 20 of the agreement');

  await press(desk, 'Done');
  await goTo(desk, 'Archive');
  await desk.page.getByRole('searchbox').fill('tenant bad');
  await sees(desk, 'No contract matches.');
  await desk.page.getByRole('searchbox').fill('tenant good');
  await desk.page.locator('.archive-hit').waitFor();
});

function hasInk(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width || 1, canvas.height || 1);
  return data.some((value, at) => at % 4 === 0 && value < 100 && data[at + 3] === 255);
}
