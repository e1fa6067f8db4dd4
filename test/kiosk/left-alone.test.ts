import { expect, test } from 'vitest';
import { answerTurn, declineTurn } from '../../core/protocol/counterparty.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { callMain, heading, journalKinds, signOffer, writeTerms } from '../support/desk-steps.ts';
import { offerOf, signedBy } from '../support/desk-visitor.ts';
import { launchDesk } from '../support/desk.ts';
import { adminPinHash, passSeconds, tryAdminPin } from './steps.ts';

test('a decline, which anyone can forge, does not close a half-signed contract while the operator is away', async () => {
  const desk = await launchDesk({
    settings: { minimum: 'none', adminPin: adminPinHash(), kiosk: { enabled: true } },
  });
  const take = (turn) => callMain(desk, 'ceremony', 'takeAnswer', Uint8Array.from(encodeTurn(turn)));
  await writeTerms(desk, { signers: 3 });
  await signOffer(desk);
  await take(answerTurn(await signedBy('Buyer', await offerOf(desk))));
  await callMain(desk, 'ceremony', 'confirm', { wordsCompared: true, acceptBelowMinimum: false });
  await take(declineTurn(await offerOf(desk)));
  expect((await callMain(desk, 'stage', 'view')).value.step).toBe('declined');
  await passSeconds(desk, 121);
  await heading(desk, 'Ready to sign');
  expect(journalKinds(desk)).not.toContain('declined');

  await tryAdminPin(desk);
  await desk.page.getByRole('navigation').waitFor();
  const [{ id }] = (await callMain(desk, 'stage', 'view')).value.waiting;
  await callMain(desk, 'ceremony', 'takeUp', id);
  expect((await offerOf(desk)).record.signers.map(({ name }) => name)).toEqual(['Front desk', 'Buyer']);
});
