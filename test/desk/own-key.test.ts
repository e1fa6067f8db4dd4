// Visitors with no phone, and the desk's minimum for their keys.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { extractRecord } from '../../core/pdf/extract.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  alertText,
  archivedPdfs,
  callMain,
  chooseFiles,
  enterPin,
  goTo,
  heading,
  PIN,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { makeSoftHsm } from '../support/softhsm.ts';

let key, card, desk;

beforeAll(async () => {
  key = await startAuthenticator({ pin: PIN });
  card = makeSoftHsm({ pin: PIN, withKey: true });
  const keys = { tcti: `device:${card.folder}/missing`, fido2Devices: [key.path] };
  desk = await launchDesk({ settings: { keys, belowMinimum: 'refuse' }, env: card.env });
});
afterAll(() => Promise.all([key.stop(), card.stop()]));

async function signHere(name, device) {
  await press(desk, 'The visitor has no phone');
  await heading(desk, 'Sale of a bicycle');
  await desk.page.getByLabel('Visitor’s name').fill(name);
  await desk.page.getByRole('radio', { name: device }).check();
  await checkScreen(desk, 'own-key');
  await press(desk, 'Sign with my key');
  await enterPin(desk);
  await heading(desk, 'Accept this signature?');
}

test('a desk set to refuse refuses a key whose maker it does not know', async () => {
  await writeTerms(desk, { signers: 3 });
  await signOffer(desk);
  await signHere('Buyer', /FIDO2/);
  await sees(desk, 'set to refuse such keys');
  await checkScreen(desk, 'refused');
  const forced = await callMain(desk, 'ceremony', 'confirm', {
    wordsCompared: false,
    acceptBelowMinimum: true,
  });
  expect(forced.error.code).toBe('desk-ceremony.refusedByPolicy');
  await press(desk, 'Refuse this answer');
  await heading(desk, 'Show the offer');
});

test('the trust screen takes that maker’s root, and refuses a file that is no trust file', async () => {
  await goTo(desk, 'Trust');
  await chooseFiles(desk, 'Add files', {
    name: 'note.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('hello'),
  });
  expect(await alertText(desk)).not.toMatch(/unexpected/);
  await sees(desk, 'Nothing has been added');
  await chooseFiles(desk, 'Add files', key.root);
  await sees(desk, 'security-key-root.pem');
  await checkScreen(desk, 'trust');

  await goTo(desk, 'Sign');
  await signHere('Buyer', /FIDO2/);
  await desk.page.locator('[data-assurance="hardware"]').waitFor();
  await acceptSigner(desk);
  await sees(desk, 'Next: signer 3 of 3');
});

test('a smart card signs once its module is chosen and the desk is set to ask', async () => {
  await goTo(desk, 'Keys');
  await press(desk, 'New key');
  await desk.nextFolder(card.module);
  await press(desk, 'Choose a smart card’s module…');
  await desk.page.getByRole('radio', { name: /Smart card/ }).waitFor();
  await goTo(desk, 'Settings');
  const policy = desk.page.getByRole('region', { name: 'Visitors’ keys' });
  await policy.getByRole('radio', { name: 'Ask the operator' }).check();
  await policy.getByRole('button', { name: 'Save' }).click();
  await policy.getByText('Saved').waitFor();

  await goTo(desk, 'Sign');
  await signHere('Guarantor', /Smart card/);
  await acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
});

test('the record says whose screen they read, and which key was an exception', async () => {
  const [pdf] = archivedPdfs(desk);
  expect((await verified(pdf, [key.trustFolder])).assurances).toEqual(['none', 'hardware', 'none']);
  const { signers, seal } = extractRecord(readFileSync(pdf));
  expect(signers.map(({ screen }) => screen)).toEqual(['own', 'initiator', 'initiator']);
  expect(seal).toMatchObject({
    wordsConfirmedBy: 'nobody',
    accepted: [{ belowMinimum: false }, { belowMinimum: true }],
  });
});

test('a root can be removed again', async () => {
  await goTo(desk, 'Trust');
  await press(desk, 'Remove security-key-root.pem');
  await sees(desk, 'Nothing has been added');
});
