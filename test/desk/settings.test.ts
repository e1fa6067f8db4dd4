import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import german from '../../assets/translations/de.json' with { type: 'json' };
import { readSettings } from '../../core/desk/settings.ts';
import { alertText, heading, press } from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';

const TEXT = '{\r\n  "name": "Réception"\r\n}\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('settings saved as %s are read, with a default for the rest', (_encoding, file) => {
  expect(readSettings(file)).toMatchObject({ name: 'Réception', practice: false, belowMinimum: 'ask' });
});

test.each([
  ['{"version": 2, "novelty": 1}', /newer Chirograph/],
  ['{"practise": true}', /no setting called "practise"/],
  ['{"keys": {"tpm": "x"}}', /no setting called "keys.tpm"/],
  ['{"offerMinutes": 0}', /"offerMinutes" has a value/],
  ['{"timestampUrl": "ftp://authority.test"}', /"timestampUrl" has a value/],
  ['{"name": "Front', /not valid JSON.*position 15/],
  ['[]', /not a JSON object/],
  ['', /not valid JSON/],
])('%s is refused by name', (text, message) => {
  expect(() => readSettings(Buffer.from(text))).toThrow(message);
});

test('settings in a legacy code page are refused for that reason', () => {
  expect(() => readSettings(Buffer.from(TEXT, 'latin1'))).toThrow(/UTF-8/);
});

test('a desk with broken settings says so, leaves them as they are, and starts once they are mended', async () => {
  const file = join(scratchHome(), 'settings.json');
  writeFileSync(file, '{"name": "Front desk", "minimun": "hardware"}');
  const desk = await launchDesk({ home: join(file, '..') });
  expect(await alertText(desk)).toMatch(/settings\.json.*"minimun"/);
  expect(readFileSync(file, 'utf8')).toContain('minimun');
  writeFileSync(file, '{"name": "Front desk"}');
  await press(desk, 'Try again');
  await heading(desk, 'Ready to sign');
});

test.each([
  [{}, 'de'],
  [{ language: 'uk' }, 'uk'],
])('at a German desk with the terms %j, a new contract is in %s', async (terms, language) => {
  const desk = await launchDesk({ settings: { language: 'de', terms } });
  await press(desk, german['desk-signing.newContract']);
  await desk.page.locator('main summary').first().click();
  expect(await desk.page.getByLabel(german['compose.language']).inputValue()).toBe(language);
  await desk.close();
});
