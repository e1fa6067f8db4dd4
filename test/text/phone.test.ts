import { afterEach, expect, test } from 'vitest';
import { deskOffer, screenText, wordsOf } from '../phone/other-side.ts';
import { closePhones, launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { wordingsOf } from './wordings.ts';

const english = wordingsOf('source/en');

afterEach(closePhones);

test.each([
  { locale: 'ar-EG', language: 'ar', direction: 'rtl' },
  { locale: 'de-AT', language: 'de', direction: 'ltr' },
])(
  'a phone set to $locale reviews an offer and shows its verdict',
  async ({ locale, language, direction }) => {
    const words = wordingsOf(language);
    const phone = await launchPhone({ context: { locale } });
    const { page } = phone;
    const press = (code) => phone.press(words[code]);
    const open = (file) =>
      phone.pick(words['link.chooseFile'], {
        name: 'turn.chirograph',
        mimeType: 'application/octet-stream',
        buffer: Buffer.from(file),
      });

    async function expectTranslated(name) {
      await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
      const lines = (await screenText(phone)).split('\n');
      expect(lines.filter((line) => Object.values(english).includes(line) && !isTranslation(line))).toEqual(
        [],
      );
      await expectAccessible(page, `${language}-${name}`);
    }
    const isTranslation = (line) => Object.values(words).includes(line);

    await page.getByLabel(words['identity-form.name']).fill('Buyer');
    expect(await page.evaluate(() => [document.documentElement.lang, document.dir])).toEqual([
      language,
      direction,
    ]);
    await press('phone.makeKey');

    const desk = await deskOffer();
    await press('phone.readOffer');
    await press('link.anotherWay');
    await page.getByRole('radio', { name: words['link.name.file'], exact: true }).check();
    await press('link.useWay');
    await open(desk.file);
    await phone.at(words['phone.review']);
    expect(await phone.words()).toEqual(wordsOf(desk.open));
    await expectTranslated('review');

    await press('phone.sign');
    const signed = await desk.accept(await phone.download(words['link.saveFile']));
    await press('phone.toReceipt');
    await open((await desk.seal(signed)).receipt);
    await page.locator('.verdict').waitFor();
    expect(await screenText(phone)).toContain(words['verdict.status.sealed']);
    await expectTranslated('verdict');
    expect(phone.faults).toEqual([]);
  },
);
