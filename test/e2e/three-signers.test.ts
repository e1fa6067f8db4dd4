import { expect, test } from 'vitest';
import { offlinePhone, passAnswer, passOffer, passReceipt, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { acceptSigner, archivedPdfs, sees, signOffer, writeTerms } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';

test(
  'a desk, a buyer and a witness sign by camera, and each leaves with the sealed record',
  { timeout: 600_000 },
  async () => {
    const desk = await launchDesk();
    const phones = [await offlinePhone('Buyer'), await offlinePhone('Neighbour')];
    await writeTerms(desk, {
      signers: 3,
      more: () => desk.page.getByRole('combobox').last().selectOption('witness'),
    });
    await signOffer(desk);

    for (const [phone, next] of [
      [phones[0], 'signer 2 of 3 (Party)'],
      [phones[1], 'signer 3 of 3 (Witness)'],
    ]) {
      await sees(desk, `Next: ${next}`);
      await passOffer(desk, phone);
      await checkScreen(desk, 'round');
      await passAnswer(phone, desk);
      await acceptSigner(desk);
    }
    for (const phone of phones) {
      await passReceipt(desk, phone);
      expect(await phone.assurances()).toHaveLength(3);
    }
    expect((await verified(archivedPdfs(desk)[0])).signers).toMatchObject([
      { name: 'Front desk', role: 'party' },
      { name: 'Buyer', role: 'party' },
      { name: 'Neighbour', role: 'witness' },
    ]);
  },
);
