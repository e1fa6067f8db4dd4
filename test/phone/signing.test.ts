import { PNG } from 'pngjs';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { turnFromFile, turnToFile } from '../../core/channels/file.ts';
import { answerOffer, checkOffer } from '../../core/protocol/counterparty.ts';
import { signersDisclosed } from '../../core/protocol/identity.ts';
import { offerTurn } from '../../core/protocol/initiator.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { seededRandom, softwareParty } from '../support/ceremony.ts';
import { es256Key } from '../support/keys.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { answerOf, deskOffer, errorOn, goHome, screenText, wordsOf } from './other-side.ts';

let phone, page;

beforeAll(async () => {
  phone = await launchPhone({
    context: {
      geolocation: { latitude: 53.3498, longitude: -6.2603 },
      permissions: ['geolocation', 'camera'],
    },
  });
  page = phone.page;
  await phone.setUp('Visitor');
});

afterEach(async () => {
  await goHome(phone);
  expect(phone.faults.splice(0)).toEqual([]);
});

async function refusalOf(file) {
  await phone.press('Read an offer');
  await phone.openTurn(file);
  return errorOn(phone);
}

const entry = (title) => page.getByRole('button', { name: new RegExp(title) });

test('a visitor reads, signs, takes the receipt and is pressed to save the PDF', async () => {
  const desk = await deskOffer();
  await phone.press('Read an offer');
  await page.getByText('Get the whole moving code').waitFor();
  await expectAccessible(page, 'read-offer');
  await phone.openTurn(desk.file);
  await phone.at('Read before you sign');
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe('H1');
  expect(await phone.words()).toEqual(wordsOf(desk.open));
  expect(await screenText(phone)).toContain('You have not signed with "Front desk" before');
  await expectAccessible(page, 'review');

  await phone.sign();
  const signed = await answerOf(phone, desk);
  expect(await phone.words()).toEqual(wordsOf(signed));
  // Chromium's virtual authenticator attests, but to no root that is trusted.
  expect(signed.verdict.signers[1]).toMatchObject({ name: 'Visitor', userVerified: true, assurance: 'none' });
  expect(signed.record.signers[1].token.kind).toBe('webauthn-registration');

  await phone.scanReceipt((await desk.seal(signed)).receipt);
  expect(await screenText(phone)).toMatch(/Save your copy now[^]*Signed and sealed/);
  await expectAccessible(page, 'contract');
  await phone.press('Back');
  await entry('PDF not saved').click();
  await phone.savePdf();
  await page.getByText('The PDF was handed').waitFor();
  await phone.press('Back');
  expect(await entry('Sale of a bicycle').innerText()).not.toContain('PDF not saved');
});

test('a replayed offer gets the stored answer, and the receipt may come after a restart', async () => {
  const desk = await deskOffer({ terms: { title: 'Loan of a ladder' } });
  await phone.scanOffer(desk.file);
  await phone.sign();
  const signed = await answerOf(phone, desk);
  await phone.press('Next: read the receipt');
  await phone.useWay('Moving code');
  await expectAccessible(page, 'read-receipt');

  await goHome(phone);
  expect(await entry('Loan of a ladder').innerText()).toContain('Unconfirmed');
  await expectAccessible(page, 'home');
  await entry('Loan of a ladder').click();
  await page.getByText('Signed, but not sealed').waitFor();
  await expectAccessible(page, 'unconfirmed');

  await page.goBack();
  await phone.press('Read an offer');
  await phone.openTurn(desk.file);
  await phone.at('You already signed this');
  await expectAccessible(page, 'replayed');
  await phone.press('Show my answer again');
  expect((await answerOf(phone, desk)).record).toEqual(signed.record);

  await goHome(phone);
  await phone.press('Read an offer');
  await phone.openTurn((await desk.seal(signed)).receipt);
  await page.getByText('Signed and sealed').waitFor();
});

test('a receipt for another answer, or with a changed seal, leaves the contract unconfirmed', async () => {
  const desk = await deskOffer({ terms: { title: 'Hire of a van' } });
  await phone.scanOffer(desk.file);
  await phone.sign();
  const own = await desk.seal(await answerOf(phone, desk));
  const other = await desk.seal(await answerOffer(desk.open, softwareParty('Onlooker'), desk.environment));
  const receipt = await turnFromFile(own.receipt);

  await phone.press('Next: read the receipt');
  for (const file of [
    other.receipt,
    turnToFile({ ...receipt, seal: { ...receipt.seal, wordsConfirmedBy: 'nobody' } }),
  ]) {
    await phone.openTurn(file);
    expect(await errorOn(phone)).toMatch(/unconfirmed/);
    await phone.press('Read again');
  }
  await goHome(phone);
  expect(await entry('Hire of a van').innerText()).toContain('Unconfirmed');

  await phone.press('Check a file');
  await phone.pick('Choose a file', {
    name: 'record.json',
    mimeType: 'application/json',
    buffer: Buffer.from(writeRecord(own.sealed.record)),
  });
  await page.getByText('your copy is now confirmed').waitFor();
  await phone.press('Back');
  expect(await entry('Hire of a van').innerText()).toContain('Sealed');
});

test('a third signer sees who signed before, and takes the shared receipt', async () => {
  const desk = await deskOffer({ draft: { roles: ['party', 'party', 'witness'] } });
  const second = await answerOffer(
    await checkOffer(desk.turn, desk.environment),
    softwareParty('Buyer'),
    desk.environment,
  );
  await phone.scanOffer(turnToFile(offerTurn(second)));
  expect(await page.locator('.signer-name').allInnerTexts()).toEqual(['Front desk', 'Buyer']);
  expect(await screenText(phone)).toContain('Your role: Witness');
  await phone.sign();
  await phone.scanReceipt(
    (await desk.seal(await desk.accept(await phone.download('Save file'), second))).receipt,
  );
  expect(await page.locator('.verdict').getAttribute('data-status')).toBe('sealed');
});

test('declining signs and keeps nothing', async () => {
  const desk = await deskOffer({ terms: { title: 'Unwanted' } });
  await phone.scanOffer(desk.file);
  await phone.decline();
  await expectAccessible(page, 'declined');
  await expect(answerOf(phone, desk)).rejects.toThrow('declined');
  await phone.press('Done');
  await page.locator('.contract-entry').or(page.getByText('will be kept here')).first().waitFor();
  expect(await entry('Unwanted').count()).toBe(0);
});

test('changed, expired and misplaced turns are each refused in their own words', async () => {
  const { turn, open, environment, seal } = await deskOffer();
  const changed = {
    ...turn,
    record: { ...turn.record, contract: { ...turn.record.contract, amount: '4500.00' } },
  };
  const { receipt } = await seal(await answerOffer(open, softwareParty('Stranger'), environment));
  await phone.press('Read an offer');
  for (const [file, words] of [
    [turnToFile(changed), /do not sign it.*changed after signing/],
    [(await deskOffer({ minutesOff: -120 })).file, /expired at/],
    [
      turnToFile({ type: 'decline', contractId: open.record.contract.id, index: 1, contents: [] }),
      /not an offer/,
    ],
    [receipt, /a contract that this phone did not sign/],
  ]) {
    await phone.openTurn(file);
    expect(await errorOn(phone)).toMatch(words);
    await phone.press('Read again');
  }
});

test('an offer that takes the number of a kept contract cannot replace it', async () => {
  await phone.scanOffer((await deskOffer({ random: seededRandom('same') })).file);
  await phone.sign();
  await goHome(phone);
  const twin = await deskOffer({ random: seededRandom('same'), terms: { amount: '1.00' } });
  expect(await refusalOf(twin.file)).toContain('the number of a different contract');
});

test('a known name with a new key, and a clock that is ahead, are raised before signing', async () => {
  await phone.scanOffer((await deskOffer({ name: 'Town hall' })).file);
  await phone.sign();
  await goHome(phone);
  await phone.scanOffer((await deskOffer({ name: 'Town hall' })).file);
  expect(await screenText(phone)).toContain('before, and their key is the same');
  await goHome(phone);
  await phone.scanOffer(
    (await deskOffer({ name: 'TOWN\u200b  hall', key: es256Key('another'), minutesOff: 30 })).file,
  );
  expect(await screenText(phone)).toMatch(/Known name, new key[^]*minutes ahead/);
  await phone.press('Sign');
  await page.getByText('Tick the box above').waitFor();
  await expectAccessible(page, 'warnings');
  await page.getByLabel('I have checked why the key is new').check();
  await phone.press('Sign');
  await page.getByRole('heading', { name: 'Give your answer' }).waitFor();
});

test('optional details are signed, numbers only as salted hashes whose codes the phone keeps', async () => {
  const desk = await deskOffer({ terms: { title: 'Tenancy' } });
  await phone.scanOffer(desk.file);
  await page.getByLabel('Your name').fill('Visitor \u{13000}');
  await page.locator('.notice', { hasText: 'U+13000' }).waitFor();
  await page.getByLabel('Your name').fill('زائر');
  await page.getByText('Add more about yourself').click();
  await page.getByLabel('Email').fill('not an address');
  await phone.press('Sign');
  expect(await errorOn(phone)).toContain('does not look like an email address');
  await page.getByLabel('Email').fill('visitor@example.org');
  await page.getByLabel('Phone number').fill('+353 1 555 0100');
  await phone.press('Use my present location');
  await page.getByLabel('I agree to have my photo').check();
  await phone.pick('Choose a picture', {
    name: 'me.png',
    mimeType: 'image/png',
    buffer: Buffer.from('no picture'),
  });
  await page.getByText('could not be read as a picture').waitFor();
  await phone.pick('Choose a picture', {
    name: 'me.png',
    mimeType: 'image/png',
    buffer: PNG.sync.write(new PNG({ width: 900, height: 1200 })),
  });
  await page.getByAltText('Your photo').waitFor();
  await phone.press('Take a photo');
  await phone.press('Take it');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await expectAccessible(page, 'identity');
  await phone.press('Sign');
  await page.getByRole('heading', { name: 'Give your answer' }).waitFor();

  const signed = await answerOf(phone, desk);
  const own = signed.record.signers[1];
  expect(own).toMatchObject({
    name: 'زائر',
    email: 'visitor@example.org',
    location: '53.3498,-6.2603',
    identityHash: '',
  });
  expect(signed.files.get(own.photo.sha256).length).toBeLessThan(20_000);
  expect(JSON.stringify(signed.record)).not.toContain('555 0100');

  await phone.scanReceipt((await desk.seal(signed)).receipt);
  await page.getByText('Codes for your concealed numbers').click();
  const salt = await page.locator('.salt').innerText();
  expect(signersDisclosed(signed.record, { kind: 'phone', value: '+35315550100', salt })).toEqual([1]);
  await page.getByText('Check a phone or identity number').click();
  await page.getByLabel('Code', { exact: true }).fill(salt);
  for (const [number, answer] of [
    ['+353 1 555 0101', 'No signer signed with'],
    ['+353-1-555-0100', 'signed with this number. Nobody'],
  ]) {
    await page.getByLabel('Number', { exact: true }).fill(number);
    await phone.press('Check the number');
    await page.getByText(answer).waitFor();
  }
  await expectAccessible(page, 'disclosure');
});

test('the duress note shows nothing, stays on the phone, and goes with its contract', async () => {
  const desk = await deskOffer({ terms: { title: 'Gift' } });
  await phone.scanOffer(desk.file);
  const before = await page.locator('body').innerHTML();
  for (let taps = 0; taps < 3; taps++) await page.getByRole('heading', { name: 'Your signature' }).tap();
  expect(await page.locator('body').innerHTML()).toBe(before);
  await phone.sign();
  const signed = await answerOf(phone, desk);
  await phone.scanReceipt((await desk.seal(signed)).receipt);
  expect(await screenText(phone)).not.toContain('freely');
  await page.getByText('More', { exact: true }).click();
  expect(await page.getByLabel('I did not sign this freely').isChecked()).toBe(true);

  await phone.press('Remove from this phone');
  await expectAccessible(page, 'remove');
  await phone.press('Remove it');
  await page.locator('.contract-entry').or(page.getByText('will be kept here')).first().waitFor();
  expect(await entry('Gift').count()).toBe(0);
});

test('an offer whose check ends after the visitor left it changes nothing on the next one', async () => {
  await phone.scanOffer((await deskOffer({ name: 'Registry' })).file);
  await phone.sign();
  await goHome(phone);
  await page.evaluate(() => {
    const { verify } = SubtleCrypto.prototype;
    crypto.subtle.verify = async (...input) => {
      delete crypto.subtle.verify;
      const holds = await verify.apply(crypto.subtle, input);
      await new Promise((resolve) => (window.endCheck = resolve));
      return holds;
    };
  });
  await phone.press('Read an offer');
  await phone.openTurn((await deskOffer({ name: 'Registry' })).file);
  await page.waitForFunction(() => window.endCheck);
  await phone.press('Cancel');
  await phone.scanOffer((await deskOffer({ name: 'Registry', key: es256Key('not the registry') })).file);
  await page.evaluate(async () => {
    // The check's last step reads the database.
    const { get } = IDBObjectStore.prototype;
    await new Promise((resolve) => {
      IDBObjectStore.prototype.get = function (key) {
        this.transaction.addEventListener('complete', resolve);
        return get.call(this, key);
      };
      window.endCheck();
    });
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  });
  expect(await screenText(phone)).toContain('Known name, new key');
});

test('an answer that cannot be stored is never shown', async () => {
  await phone.scanOffer((await deskOffer()).file);
  await page.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await phone.press('Sign');
  expect(await errorOn(phone)).toContain('could not be stored on the phone');
  await phone.at('Read before you sign');
});
