import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chirograph } from '../support/cli.ts';
import { film } from '../support/film.ts';
import { launchPhone } from '../support/phone.ts';
import { referenceVerdict } from '../support/reference.ts';
import { expectAccessible } from '../ui/accessibility.ts';

test(
  'two offline phones sign by camera alone, and both hold the same PDF',
  { timeout: 600_000 },
  async () => {
    const seller = await launchPhone();
    const buyer = await launchPhone();
    await seller.setUp('Seller');
    await buyer.setUp('Buyer');
    await seller.goOffline();
    await buyer.goOffline();

    await seller.press('Make an offer');
    await seller.press('Review');
    await seller.page.getByText('Give the contract a title.').waitFor();
    await seller.page.getByLabel('Title').fill('Sale of a bicycle');
    await seller.page
      .getByLabel('Terms')
      .fill('The seller sells one blue bicycle to the buyer.\nThe buyer pays on collection.');
    await seller.page.getByLabel('Amount (optional)').fill('1.250');
    await seller.page.getByLabel('Currency').fill('eur');
    await seller.press('Review');
    await seller.page.getByText('Choose the amount that you mean.').waitFor();
    await expectAccessible(seller.page, 'compose');
    await seller.page.getByRole('radio', { name: /^1\s250$/ }).check();
    await seller.press('Review');
    await seller.at('Read before you sign');
    await expectAccessible(seller.page, 'draft');
    await seller.press('Sign the offer');
    await seller.at('Give the offer');

    await film(seller.page, buyer.camera);
    await expectAccessible(seller.page, 'give-offer');
    const offerWords = await seller.words();
    await seller.press('Do this later');
    await buyer.scanOffer();
    expect(offerWords).toHaveLength(6);
    expect(await buyer.words()).toEqual(offerWords);
    await buyer.sign();

    await film(buyer.page, seller.camera);
    await expectAccessible(buyer.page, 'give-answer');
    // The offer outlives a restart of the app that made it.
    await seller.page.reload();
    await seller.page.getByRole('button', { name: /Sale of a bicycle/ }).click();
    await seller.press('Read the answer');
    await seller.at('Compare the words');
    expect(await seller.words()).toEqual(await buyer.words());
    expect(await seller.words()).not.toEqual(offerWords);
    await expectAccessible(seller.page, 'compare');
    await seller.press('They differ');
    await seller.at('Compare the words');
    await seller.press('They match: seal');
    await seller.at('Give the receipt');

    await film(seller.page, buyer.camera);
    await expectAccessible(seller.page, 'give-receipt');
    await seller.press('Done');
    await buyer.scanReceipt();

    const path = join(buyer.folder, 'contract.pdf');
    const pdf = await buyer.savePdf(path);
    expect(pdf.equals(await seller.savePdf())).toBe(true);
    execFileSync('qpdf', ['--check', path]);
    const verified = await chirograph(['verify', path, '--json']);
    expect(JSON.parse(verified.stdout)).toMatchObject({
      status: 'sealed',
      pages: 'match',
      practice: false,
      problems: [],
    });
    expect(await referenceVerdict(path)).toMatchObject({ ok: true, status: 'sealed' });
    const { contract, signers } = JSON.parse((await chirograph(['extract', path])).stdout);
    expect(contract).toMatchObject({ amount: '1250', currency: 'EUR' });
    expect(signers.map(({ name, device, keyStore }) => [name, device, keyStore])).toEqual([
      ['Seller', 'phone', 'webauthn'],
      ['Buyer', 'phone', 'webauthn'],
    ]);
    expect([...seller.faults, ...buyer.faults]).toEqual([]);
  },
);
