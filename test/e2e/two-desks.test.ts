import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { extractRecord } from '../../core/pdf/extract.ts';
import { signersDisclosed } from '../../core/protocol/identity.ts';
import { expectSameWords, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  archivedPdfs,
  cancelContract,
  heading,
  press,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { film } from '../support/film.ts';

test(
  'two desks sign with each other by camera, and each archives the contract',
  { timeout: 600_000 },
  async () => {
    const seller = await launchDesk({ settings: { name: 'Seller' } });
    const buyer = await launchDesk({ settings: { name: 'Buyer' } });
    await writeTerms(seller);
    await signOffer(seller);

    await film(seller.page, buyer.camera);
    await press(buyer, 'Answer an offer from another desk');
    await heading(buyer, 'An offer from Seller');
    await heading(buyer, 'Sale of a bicycle');
    await expectSameWords(seller, buyer);
    await checkScreen(buyer, 'considering');
    await buyer.page.locator('summary', { hasText: /more/i }).click();
    await buyer.page.getByLabel(/^Phone/).fill('+353 1 234 5678');
    await buyer.page.getByRole('main').getByRole('button', { name: 'Sign', exact: true }).click();

    await film(buyer.page, seller.camera);
    await checkScreen(buyer, 'own-answer');
    await press(seller, 'Read the answer');
    await heading(seller, 'Do the words match?');
    await expectSameWords(seller, buyer);
    await cancelContract(buyer, 'Set it aside');
    await acceptSigner(seller);

    await heading(seller, 'Sealed and saved');
    await film(seller.page, buyer.camera);
    await press(buyer, 'Take up');
    await press(buyer, 'Read the receipt');
    await heading(buyer, 'Sealed and saved');
    await checkScreen(buyer, 'own-copy');

    const [sellers, buyers] = [seller, buyer].map((desk) => archivedPdfs(desk)[0]);
    await verified(buyers);
    expect(readFileSync(buyers).equals(readFileSync(sellers))).toBe(true);

    const salts = join(buyer.home, 'salts');
    const [, salt] = /salt ([0-9a-f]{32})/.exec(readFileSync(join(salts, readdirSync(salts)[0]), 'utf8'));
    const disclosure = { kind: 'phone', value: '+35312345678', salt };
    expect(signersDisclosed(extractRecord(readFileSync(sellers)), disclosure)).toEqual([1]);
  },
);
