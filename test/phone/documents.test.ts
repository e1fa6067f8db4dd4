import { PNG } from 'pngjs';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { PDFDocument, PDFHexString } from '@cantoo/pdf-lib';
import { utf8 } from '../../core/encoding/bytes.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { LIMITS } from '../../core/protocol/limits.ts';
import { contractField } from '../../core/protocol/record.ts';
import { encryptedPdf, pdfText, plainPdf, scriptedPdf } from '../support/pdfs.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { answerOf, deskOffer, errorOn, goHome, screenText } from './other-side.ts';

let phone, page;

beforeAll(async () => {
  phone = await launchPhone();
  page = phone.page;
  await phone.setUp();
  await phone.goOffline();
});

afterEach(async () => {
  await goHome(phone);
  expect(phone.faults.splice(0)).toEqual([]);
});

const pdfNamed = (name, bytes) => attachmentOf(name, 'application/pdf', bytes);
const picked = (bytes) => ({ name: 'copy.pdf', mimeType: 'application/pdf', buffer: Buffer.from(bytes) });

/** How many of a drawn page's pixels are dark. */
function inkOn(number) {
  return page.locator(`[data-page="${number}"] canvas`).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 0 && value < 128).length;
  });
}

test('every field of a contract is on the screen before it is signed', async () => {
  const terms = {
    type: 'Lease',
    category: 'Housing',
    title: 'Flat 4',
    details: 'Rent is due monthly.',
    amount: '1234567.50',
    currency: 'UAH',
    language: 'uk',
    jurisdiction: 'Kyiv',
  };
  const picture = attachmentOf('damp.png', 'image/png', PNG.sync.write(new PNG({ width: 200, height: 100 })));
  const evidence = [
    picture,
    attachmentOf('meter.txt', 'text/plain', utf8('Meter: 4711')),
    attachmentOf('plan.dwg', 'application/octet-stream', utf8('AC1032')),
  ];
  const draft = {
    document: pdfNamed('lease.pdf', await plainPdf(1)),
    evidence,
    roles: ['party', 'guarantor', 'notary'],
    practice: true,
    unattended: true,
  };
  const desk = await deskOffer({ terms, draft });
  const { contract } = desk.open.record;
  await phone.scanOffer(desk.file);
  await page.getByText('Page 1 of the agreement').waitFor();
  await page.locator('.terms').getByText('Details', { exact: true }).click();
  await page.getByText('Contract number').waitFor();

  const shown = {
    ...terms,
    id: contract.id,
    amount: '1\u202f234\u202f567.50',
    language: 'Ukrainian',
    document: contract.document.sha256,
    evidence: 'Meter: 4711',
    roles: 'Guarantor\nNotary',
    createdAt: contract.createdAt.slice(13, 19),
    expiresAt: 'Offer expires',
    takesEffect: 'When the first signer seals it',
    practice: 'Practice only',
    unattended: 'no operator present',
  };
  expect(Object.keys(shown).sort()).toEqual(Object.keys(contractField.members).sort());
  const text = await page.locator('.terms').innerText();
  for (const value of [...Object.values(shown), 'cannot be shown here']) expect(text).toContain(value);
  expect(await page.locator(`time[datetime="${contract.expiresAt}"]`).count()).toBe(1);
  expect(
    await page.getByAltText('damp.png').evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBe(200);
  expect((await phone.download('Save plan.dwg')).toString()).toBe('AC1032');
  await expectAccessible(page, 'all-terms');
});

test('all 20 pages of a document are drawn offline, a few at a time, and zoom', async () => {
  const desk = await deskOffer({ draft: { document: pdfNamed('agreement.pdf', await plainPdf(20)) } });
  await phone.scanOffer(desk.file);
  for (let number = 1; number <= 20; number++) {
    await page.getByText(`Page ${number} of the agreement`).waitFor();
    expect(await inkOn(number)).toBeGreaterThan(100);
    await phone.press('Next page');
  }
  await page.getByText('20 of 20').waitFor();
  expect(await page.locator('.pdf-page canvas').count()).toBeLessThan(6);

  const width = () => page.locator('[data-page="20"] canvas').evaluate((canvas) => canvas.width);
  const fitted = await width();
  await phone.press('Zoom in');
  await expect.poll(width, { timeout: 60_000 }).toBeGreaterThan(fitted * 1.4);
  await expectAccessible(page, 'zoomed');

  await phone.sign();
  await phone.scanReceipt((await desk.seal(await answerOf(phone, desk))).receipt);
  expect(await pdfText(await phone.savePdf())).toContain('Page 20 of the agreement');
});

test('text that needs one of Adobe’s character maps is read offline', async () => {
  const pdf = await PDFDocument.create();
  const system = {
    Registry: PDFHexString.of('41646f6265'),
    Ordering: PDFHexString.of('4a6170616e31'),
    Supplement: 2,
  };
  const face = { Type: 'Font', BaseFont: 'HeiseiMin-W3' };
  const descendant = {
    ...face,
    Subtype: 'CIDFontType0',
    CIDSystemInfo: system,
    FontDescriptor: { Type: 'FontDescriptor', FontName: 'HeiseiMin-W3', Flags: 6 },
  };
  const { node } = pdf.addPage();
  const font = node.newFontDictionary(
    'F',
    pdf.context.register(
      pdf.context.obj({ ...face, Subtype: 'Type0', Encoding: '90ms-RKSJ-H', DescendantFonts: [descendant] }),
    ),
  );
  node.addContentStream(
    pdf.context.register(pdf.context.stream(`BT ${font} 40 Tf 50 700 Td <8c5f96f1> Tj ET`)),
  );
  await phone.scanOffer(
    (await deskOffer({ draft: { evidence: [pdfNamed('keiyaku.pdf', await pdf.save())] } })).file,
  );
  await expect
    .poll(() => page.locator('[data-page="1"]').textContent(), { timeout: 60_000 })
    .toContain('契約');
});

test('a document that did not travel is taken only if its hash matches', async () => {
  const bytes = await plainPdf(2);
  const desk = await deskOffer({ draft: { document: pdfNamed('large.pdf', bytes) }, send: () => false });
  await phone.scanOffer(desk.file);
  await phone.pick('Choose the file', picked(bytes.with(200, bytes[200] ^ 1)));
  expect(await errorOn(phone)).toContain('its contents differ');
  await expectAccessible(page, 'absent-file');
  await phone.pick('Choose the file', picked(bytes));
  await page.getByText('Page 2 of the agreement').waitFor();
  await phone.sign();
  expect((await answerOf(phone, desk)).record.signers[1].filesHeld).toEqual([
    desk.open.record.contract.document.sha256,
  ]);
});

test('signing without the document is an explicit choice, and the record says so', async () => {
  const desk = await deskOffer({
    draft: { document: pdfNamed('large.pdf', await plainPdf(1)) },
    send: () => false,
  });
  await phone.scanOffer(desk.file);
  await phone.press('Sign');
  expect(await errorOn(phone)).toContain('Tick the box');
  await page.getByLabel('Sign without the missing files').check();
  await phone.press('Sign');
  const { verdict } = await answerOf(phone, desk);
  expect(verdict.notes.map(({ code }) => code)).toContain('verdict.fileNotHeld');
});

test.each([
  ['is damaged', async () => utf8('%PDF-1.7 and no more')],
  ['needs a password', () => encryptedPdf({ user: 'secret' })],
])('signing a document that %s, and so is not shown, is an explicit choice', async (_, make) => {
  const desk = await deskOffer({ draft: { document: pdfNamed('lease.pdf', await make()) } });
  await phone.scanOffer(desk.file);
  const choice = page.getByLabel('could not show the whole document');
  await choice.waitFor();
  await phone.press('Sign');
  expect(await errorOn(phone)).toContain('Tick the box');
  await choice.check();
  await phone.press('Sign');
  expect((await answerOf(phone, desk)).record.signers).toHaveLength(2);
});

test('a script in a document is raised, and files that cannot be shown say so', async () => {
  const evidence = [
    pdfNamed('locked.pdf', await encryptedPdf({ user: 'secret' })),
    pdfNamed('broken.pdf', utf8('%PDF-1.7 and no more')),
  ];
  await phone.scanOffer(
    (await deskOffer({ draft: { document: pdfNamed('form.pdf', await scriptedPdf()), evidence } })).file,
  );
  for (const words of [/script/i, 'needs a password', 'could not be shown'])
    await page.locator('.notice', { hasText: words }).waitFor();
});

test('markup stays text, hidden characters show, and a megabyte of terms is all there', async () => {
  const title = '<img src=x onerror=alert(1)> Pay \u202e001';
  const details = `${'A clause of the agreement.\u200b\n'.repeat(33_000)}The last clause.`;
  expect(Buffer.byteLength(details)).toBeGreaterThan(LIMITS.terms * 0.98);
  await phone.scanOffer((await deskOffer({ name: 'Desk\u2066', terms: { title, details } })).file);
  expect(await page.locator('.terms-title').innerText()).toBe('<img src=x onerror=alert(1)> Pay [U+202E]001');
  expect(await page.locator('.long-text').textContent()).toBe(details.replaceAll('\u200b', '[U+200B]'));
  expect(await screenText(phone)).toContain('The text holds hidden characters');
  expect(await page.locator('main').textContent()).not.toMatch(/[\u202e\u2066\u200b]/);
  await page.locator('.actions .button-primary').click();
  await phone.at('Give your answer');
});
