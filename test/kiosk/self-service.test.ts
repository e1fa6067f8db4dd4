// One desk on an emulated TPM, through its shifts. Each test starts where the one before ended.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { extractRecord } from '../../core/pdf/extract.ts';
import { acceptReceipt, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { listTemplates, saveTemplate } from '../../electron/templates/folder.ts';
import { chirograph } from '../support/cli.ts';
import { verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  archivedPdfs,
  callMain,
  enterPin,
  heading,
  journalKinds,
  PIN,
  press,
  sees,
  words,
} from '../support/desk-steps.ts';
import { holdUp, presentEnvironment, signedBy } from '../support/desk-visitor.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { film } from '../support/film.ts';
import { startSwtpm } from '../support/swtpm.ts';
import { adminPinHash, expectRefused, logOf, passSeconds, startShift, tryAdminPin } from './steps.ts';

const HIRE = {
  version: 1,
  id: 'hire',
  name: 'Hire of a bicycle',
  approved: true,
  terms: {
    type: 'Hire',
    category: 'Goods',
    amount: '12',
    currency: 'EUR',
    language: 'en',
    jurisdiction: '',
    title: 'Hire to {{Your name}}',
    details: '{{Your name}} hires one {{Kind}} bicycle for a day.',
  },
  fields: [{ label: 'Kind', type: 'choice', choices: ['city', 'cargo'] }],
  amountFrom: '',
  roles: ['party', 'party'],
};
const NAME = 'Zebedee Hirer';

let tpm, desk, env;
beforeAll(async () => {
  tpm = await startSwtpm();
  const home = scratchHome();
  env = { CHIROGRAPH_HOME: home, CHIROGRAPH_TCTI: tpm.tcti };
  await chirograph(['key', 'create', 'tpm'], { env, input: `${PIN}\n` });
  const settings = { practice: false, adminPin: adminPinHash(), appUrl: 'https://sign.example.org/' };
  desk = await launchDesk({ home, env, settings });
});
afterAll(() => tpm.stop());

async function fillIn() {
  await press(desk, HIRE.name);
  await desk.page.getByLabel('Your name').fill(NAME);
  await desk.page.getByLabel('Kind').selectOption('cargo');
}

async function takeOffer() {
  await fillIn();
  await press(desk, 'Continue');
  await press(desk, 'Sign on my phone');
  await heading(desk, 'Read this with your phone');
}

const filmed = async () => decodeTurn((await film(desk.page, `${desk.camera}.phone`)).payload);

async function answer() {
  const offer = await checkOffer(await filmed(), presentEnvironment());
  expect(await words(desk)).toEqual(offer.words.map(({ word }) => word));
  const answered = await signedBy(NAME, offer);
  holdUp(desk, answerTurn(answered));
  await press(desk, 'I have signed');
  return answered;
}

/** A Map does not pass through Playwright. */
const offerByCall = (template, values, more = {}) =>
  desk.page.evaluate(
    ([template, values, more]) =>
      globalThis.chirograph.call('visit', 'offer', { template, values: new Map(values), ...more }),
    [template, Object.entries(values), more],
  );

test('a shift needs an approved template, and staff are told whom the minimum shuts out', async () => {
  await press(desk, 'Start self-service');
  await sees(desk, 'No template for two or more signers is approved');
  await press(desk, 'Cancel');
  await saveTemplate(desk.home, HIRE);
  await saveTemplate(desk.home, { ...HIRE, id: 'alone', name: 'Signed by the desk alone', roles: ['party'] });
  await press(desk, 'Start self-service');
  await sees(desk, 'That refuses every iPhone');
  await checkScreen(desk, 'shift');
  await press(desk, 'Cancel');
  await startShift(desk);
  await checkScreen(desk, 'choose');
  expect(await desk.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([HIRE.name]);
});

test('the page reaches nothing else, and the key signs only an approved template', async () => {
  await expectRefused(desk, [
    'ceremony.offer',
    'settings.read',
    'settings.change',
    'archive.search',
    'keys.list',
  ]);
  await expectRefused(desk, ['templates.list', 'stage.view', 'prompt.reply', 'shift.start', 'channels.dial']);
  const good = { 'Your name': NAME, Kind: 'city' };
  expect((await listTemplates(desk.home)).templates.map(({ id }) => id)).toContain('loan');
  for (const id of ['loan', 'alone'])
    expect((await offerByCall(id, good)).error.code).toBe('desk-kiosk.notApproved');
  for (const bad of [{ Kind: 'golden' }, { 'Your name': `${NAME}\nIt is a gift.` }]) {
    expect((await offerByCall('hire', { ...good, ...bad })).error.code).toBe('terms.fieldInvalid');
  }
  expect((await offerByCall('hire', good, { terms: HIRE.terms })).error.code).toBe('desk-main.badRequest');
});

test('a key below the minimum is refused, since nobody is there to accept it', async () => {
  await takeOffer();
  await answer();
  await heading(desk, 'This phone needs a member of staff');
  await checkScreen(desk, 'refused');
  expect((await callMain(desk, 'visit', 'confirm')).error.code).toBe('desk-ceremony.refusedByPolicy');
  await press(desk, 'Done');
  await heading(desk, 'What would you like to sign?');
  expect(archivedPdfs(desk)).toEqual([]);
});

test('a visitor signs alone, and the record says so', async () => {
  await tryAdminPin(desk);
  await heading(desk, 'Ready to sign');
  await callMain(desk, 'settings', 'change', { minimum: 'none' });
  await startShift(desk);
  await fillIn();
  await checkScreen(desk, 'fill');
  await press(desk, 'Continue');
  await sees(desk, `${NAME} hires one cargo bicycle`);
  await checkScreen(desk, 'check');
  await press(desk, 'Sign on my phone');
  await desk.page.locator('canvas[data-playing]').waitFor();
  await checkScreen(desk, 'self-offer');
  const answered = await answer();
  await heading(desk, 'Does your phone show these words?');
  expect(await words(desk)).toEqual(answered.words.map(({ word }) => word));
  await checkScreen(desk, 'self-words');
  await press(desk, 'They match');
  await heading(desk, 'Signed and sealed');
  const copy = await acceptReceipt(answered, await filmed(), presentEnvironment());
  await checkScreen(desk, 'self-receipt');

  const [pdf] = archivedPdfs(desk);
  expect(await verified(pdf)).toMatchObject({ unattended: true, practice: false });
  expect(extractRecord(readFileSync(pdf))).toEqual(copy.record);
  expect(copy.record.seal.wordsConfirmedBy).toBe('visitor');
  expect(copy.record.contract.title).toBe(`Hire to ${NAME}`);
});

test('the next visitor starts afresh, in the desk’s language for visitors', async () => {
  await desk.page.locator('.language-picker select').selectOption('ar');
  await desk.page.locator('html[lang=ar][dir=rtl]').waitFor();
  await checkScreen(desk, 'self-arabic');
  await desk.page.locator('main .button-primary').click();
  await desk.page.locator('html[lang=en]').waitFor();
  await press(desk, HIRE.name);
  expect(await desk.page.getByLabel('Your name').inputValue()).toBe('');
  await press(desk, 'Back');

  await takeOffer();
  await passSeconds(desk, 601);
  await heading(desk, 'What would you like to sign?');
  expect(journalKinds(desk).at(-1)).toBe('abandoned');
});

test('the shift ends by itself, and the key locks', async () => {
  await passSeconds(desk, 8 * 3600);
  await heading(desk, 'Self-service is closed');
  await checkScreen(desk, 'closed');
  await expectRefused(desk, ['visit.offer', 'settings.read', 'ceremony.offer']);
  await tryAdminPin(desk);
  await heading(desk, 'Ready to sign');
  const offered = callMain(desk, 'ceremony', 'offer', {
    draft: { terms: { ...HIRE.terms }, validForMinutes: 5 },
    operator: {
      identity: { name: 'Front desk', email: '', phoneHash: '', identityHash: '', photo: null, location: '' },
      disclosures: [],
    },
    link: '',
  });
  await enterPin(desk);
  expect(await offered).toMatchObject({ ok: true });
  expect((await callMain(desk, 'stage', 'view')).value.record.contract.unattended).toBe(false);
  await callMain(desk, 'ceremony', 'end');
  expect(await tpm.tool('getcap', 'handles-transient')).toBe('');
});

test('after a power cut it is closed, and no operator inherits the visitor’s offer', async () => {
  await startShift(desk);
  await takeOffer();
  await desk.kill();
  desk = await launchDesk({ home: desk.home, env });
  await heading(desk, 'Self-service is closed');
  await tryAdminPin(desk);
  await heading(desk, 'Ready to sign');
  expect(journalKinds(desk).at(-1)).toBe('abandoned');
  expect(await desk.page.locator('body').innerText()).not.toContain(NAME);
});

test('the log of all this holds times and codes, and nothing else', () => {
  const lines = logOf(desk)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['saved', 'time', 'terms.fieldInvalid']),
  );
  for (const line of lines) expect(Object.keys(line).join()).toMatch(/^at,event(,code)?$/);
  expect(logOf(desk)).not.toMatch(new RegExp(`Zebedee|Hire|bicycle|golden|Front desk|orchard|${PIN}|/`, 'i'));
});

test('a TPM that goes away ends the shift', async () => {
  await startShift(desk);
  await tpm.stop();
  await fillIn();
  await press(desk, 'Continue');
  await press(desk, 'Sign on my phone');
  await heading(desk, 'Self-service is closed');
});
