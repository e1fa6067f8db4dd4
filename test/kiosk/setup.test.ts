import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { shippedRoots } from '../../archive/trust-folder.ts';
import { decoderLoaded } from '../../cli/optical/pictures.ts';
import { readProvisioning } from '../../core/desk/provisioning.ts';
import { checkOffer } from '../../core/protocol/counterparty.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { findCodes } from '../../core/transport/optical/decoder.ts';
import { greyOf } from '../../core/transport/optical/picture.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { listTemplates, saveTemplate } from '../../electron/templates/folder.ts';
import { chirograph } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import * as steps from '../support/desk-steps.ts';
import { answerAs, presentEnvironment } from '../support/desk-visitor.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { film } from '../support/film.ts';
import { pdfPictures, pdfText } from '../support/pdfs.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { ADMIN_PIN, eventually } from './steps.ts';

const { callMain, heading, press, sees, words } = steps;
const APP = 'https://sign.example.org/app/';
const folder = scratchHome();
const exported = join(folder, 'branch.json');
const settingsIn = (home) => JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'));

async function codesIn(png) {
  await decoderLoaded();
  return bytesIn(await findCodes(greyOf(PNG.sync.read(png)), { thorough: true })).map((code) =>
    Buffer.from(code).toString(),
  );
}

test('the guide sets up a name, logo, key, camera, archive and sign, and exports them', async () => {
  const tpm = await startSwtpm();
  onTestFinished(() => tpm.stop());
  const desk = await launchDesk({ settings: null, env: { CHIROGRAPH_TCTI: tpm.tcti } });
  await heading(desk, 'Welcome to Chirograph');
  await steps.pickFiles(desk, { name: 'logo.png', mimeType: 'image/png', buffer: Buffer.from('no picture') });
  await sees(desk, '"logo.png" is not a picture');
  await steps.pickFiles(desk, new URL('../../assets/icons/icon.svg', import.meta.url).pathname);
  await desk.page.getByAltText('The desk’s logo').waitFor();
  await checkScreen(desk, 'guide-name');
  await steps.nameDesk(desk, 'Harbour branch');
  await press(desk, 'Make the key');
  await steps.enterPin(desk, steps.PIN, { isNew: true });

  await sees(desk, 'The camera works, but only at 320 × 240');
  await checkScreen(desk, 'guide-camera');
  await press(desk, 'Continue');
  const archive = scratchHome();
  await desk.nextFolder(desk.home);
  await press(desk, 'Choose another folder…');
  expect(await steps.alertText(desk)).toContain(desk.home);
  await desk.nextFolder(archive);
  await press(desk, 'Choose another folder…');
  await sees(desk, archive);
  await checkScreen(desk, 'guide-archive');
  await press(desk, 'Continue');

  const address = desk.page.getByLabel('Where visitors get the app');
  await address.fill('http://sign.example.org');
  expect(await steps.alertText(desk)).toContain('https');
  await address.fill(APP);
  const sign = join(process.env.CHIROGRAPH_SCREENSHOTS ?? folder, 'sign.pdf');
  await desk.nextSave(sign);
  await press(desk, 'Save the sign as a PDF');
  await sees(desk, 'The sign is saved');
  await checkScreen(desk, 'guide-app');
  execFileSync('qpdf', ['--check', sign]);
  expect(pdfText(readFileSync(sign))).toMatch(/Harbour branch[^]*Get the app/);
  const pages = pdfPictures(readFileSync(sign), 60);
  expect(pages).toHaveLength(1);
  expect(await codesIn(pages[0])).toEqual([APP]);
  expect(await codesIn(await desk.page.locator('.address-code').screenshot({ caret: 'initial' }))).toEqual([
    APP,
  ]);
  await press(desk, 'Finish');
  await heading(desk, 'Ready to sign');
  expect(settingsIn(desk.home)).toMatchObject({
    name: 'Harbour branch',
    archiveFolder: archive,
    appUrl: APP,
    practice: false,
  });

  const loan = (await listTemplates(desk.home)).templates.find(({ id }) => id === 'loan');
  await saveTemplate(desk.home, { ...loan, approved: true });
  await chirograph(['trust', 'add', tpm.root], { env: { CHIROGRAPH_HOME: desk.home } });
  await callMain(desk, 'kiosk', 'setPin', ADMIN_PIN);
  writeFileSync(
    join(desk.home, 'settings.json'),
    JSON.stringify({ ...settingsIn(desk.home), archiveFolder: 'archive' }),
  );
  await callMain(desk, 'settings', 'change', { kiosk: { enabled: true } });
  await steps.goTo(desk, 'Settings');
  await desk.nextSave(exported);
  await press(desk, 'Export the settings…');
  await sees(desk, 'The settings are saved as');
  expect(readFileSync(exported, 'utf8')).not.toContain('Harbour');

  const other = join(folder, 'other.json');
  await desk.nextFolder(other);
  writeFileSync(other, '{"offerMinutes": 15, "templates": [{"version": 1}]}');
  await press(desk, 'Import settings…');
  await sees(desk, 'were not applied');
  expect(settingsIn(desk.home).offerMinutes).toBe(60);
  writeFileSync(other, '\ufeff{\r\n"offerMinutes": 15, "templates": []}\r\n', 'utf16le');
  await press(desk, 'Import settings…');
  await sees(desk, 'are in use');
  expect(await desk.page.getByLabel('Minutes for which').inputValue()).toBe('15');
  expect(settingsIn(desk.home)).toMatchObject({ name: 'Harbour branch', appUrl: APP });
  expect((await listTemplates(desk.home)).templates.map(({ approved }) => approved)).toEqual([
    false,
    false,
    false,
  ]);
  await desk.close();
});

test('that file provisions a new machine, and a broken one leaves its settings alone', async () => {
  const env = { CHIROGRAPH_MACHINE_SETTINGS: exported };
  expect(await chirograph(['settings', 'check', exported])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Trust files: 1'),
  });
  let desk = await launchDesk({ settings: null, env });
  const { home } = desk;
  await desk.page.getByAltText('The desk’s logo').waitFor();
  expect(settingsIn(home)).toMatchObject({ name: '', appUrl: APP, kiosk: { enabled: true } });
  expect((await listTemplates(home)).templates.filter(({ approved }) => approved)).toMatchObject([
    { id: 'loan' },
  ]);
  expect(readdirSync(join(home, 'trust'))).toHaveLength(1);
  expect(existsSync(join(home, 'keys'))).toBe(false);
  await callMain(desk, 'settings', 'change', { name: 'Hill branch' });
  await desk.close();

  writeFileSync(exported, '{"kiosk": {"enable": false}}');
  expect(await chirograph(['settings', 'check', exported])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"kiosk.enable"'),
  });
  desk = await launchDesk({ home, env });
  await sees(desk, /branch\.json were not applied.*"kiosk.enable"/);
  await sees(desk, 'Staff');
  await desk.close();
});

test.each([
  ['{"kiosk": {"enabled": true}}', /needs an administrator’s PIN/],
  ['{"adminPin": "123456"}', /"adminPin" has a value/],
  ['{"logo": "https://example.org/logo.png"}', /"logo" has a value/],
  ['{"language": "fr"}', /"language" has a value/],
  ['{"templates": {}}', /"templates" has a value/],
  ['{"trust": [{"name": "root.pem", "base64": "AAAA"}]}', /root\.pem/],
  ['{"version": 2, "novelty": 1}', /newer Chirograph/],
])('the settings file %s is refused by name', async (text, message) => {
  await expect(readProvisioning(Buffer.from(text), await shippedRoots())).rejects.toThrow(message);
});

test('the visitor’s display follows the ceremony, in a language of its own', async () => {
  const desk = await launchDesk({
    settings: { appUrl: APP, language: 'en', kiosk: { visitorDisplay: true } },
  });
  const pageAt = (hash) => desk.app.windows().find((page) => page.url() === `chirograph://desk/${hash}`);
  await eventually(() => pageAt('#visitor') && pageAt('')).toBeTruthy();
  desk.page = pageAt('');
  const visitor = { page: pageAt('#visitor') };
  await heading(visitor, 'Welcome');
  await checkScreen(visitor, 'display-welcome');
  expect((await callMain(visitor, 'settings', 'read')).error.code).toBe('desk-main.unknownCall');

  await steps.writeTerms(desk);
  await steps.signOffer(desk);
  await heading(visitor, 'Read this with your phone');
  await desk.page.getByLabel('The visitor’s language').selectOption('ar');
  await visitor.page.locator('html[lang=ar][dir=rtl]').waitFor();
  expect(await desk.page.locator('html').getAttribute('lang')).toBe('en');
  const { payload } = await film(visitor.page, join(folder, 'phone.y4m'));
  const offer = await checkOffer(decodeTurn(payload), presentEnvironment());
  expect(await words(visitor)).toEqual(offer.words.map(({ word }) => word));
  await checkScreen(visitor, 'display-offer');
  await checkScreen(desk, 'display-operator');

  const answered = await answerAs('Buyer', desk);
  await eventually(() => words(visitor)).toEqual(answered.words.map(({ word }) => word));
  await steps.acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
  expect(decodeTurn((await film(visitor.page, join(folder, 'phone.y4m'))).payload).type).toBe('receipt');
  await press(desk, 'Done');
  await heading(visitor, 'Welcome');

  await steps.goTo(desk, 'Settings');
  await desk.page.getByLabel('Your language').selectOption('de');
  await desk.page.locator('html[lang=de]').waitFor();
  expect(await visitor.page.locator('html').getAttribute('lang')).toBe('en');
});
