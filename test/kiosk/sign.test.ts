import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../core/text/languages.ts';
import { renderSign } from '../../electron/setup/sign.ts';
import { scratchFolder } from '../support/cli.ts';
import { pdfPictures, pdfText } from '../support/pdfs.ts';

test.each(Object.keys(LANGUAGES))('the sign in %s fits one page', async (visitorLanguage) => {
  const home = scratchFolder();
  writeFileSync(
    join(home, 'settings.json'),
    JSON.stringify({ appUrl: 'https://sign.example.org/', visitorLanguage }),
  );
  const sign = await renderSign({ home }, 'The savings bank’s branch at the old harbour, ground floor');
  expect(pdfPictures(sign, 10)).toHaveLength(1);
  expect(pdfText(sign).includes('Get the app')).toBe(visitorLanguage === 'en');
});
