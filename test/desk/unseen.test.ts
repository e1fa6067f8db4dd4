// A desk that answers another desk's offer, and cannot show all of it.
import { expect, test } from 'vitest';
import { utf8 } from '../../core/encoding/bytes.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { makeOffer, offerTurn } from '../../core/protocol/initiator.ts';
import { softwareParty, TERMS } from '../support/ceremony.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { alertText, callMain, heading, press } from '../support/desk-steps.ts';
import { holdUp, presentEnvironment } from '../support/desk-visitor.ts';
import { launchDesk } from '../support/desk.ts';

test('signing a document that could not be drawn, or a file that never came, is an explicit choice', async () => {
  const desk = await launchDesk();
  const document = attachmentOf('lease.pdf', 'application/pdf', utf8('%PDF-1.7 and no more'));
  const evidence = attachmentOf('inventory.txt', 'text/plain', utf8('One table'));
  const draft = { terms: TERMS, roles: ['party', 'party'], practice: true, document, evidence: [evidence] };
  const offer = await makeOffer(draft, softwareParty('Seller', 'desk'), presentEnvironment());
  holdUp(desk, offerTurn({ ...offer, files: new Map([[document.ref.sha256, document.bytes]]) }));
  await press(desk, 'Answer an offer from another desk');
  await heading(desk, 'An offer from Seller');
  const sign = () => desk.page.getByRole('main').getByRole('button', { name: 'Sign', exact: true }).click();
  const step = async () => (await callMain(desk, 'stage', 'view')).value.step;

  const [undrawn, missing] = ['could not show the whole document', 'Sign without the missing files'].map(
    (label) => desk.page.getByLabel(label),
  );
  await undrawn.waitFor();
  for (const [ticked, unticked] of [
    [undrawn, missing],
    [missing, undrawn],
  ]) {
    await ticked.check();
    await unticked.uncheck();
    await sign();
    expect([await alertText(desk), await step()]).toEqual([
      expect.stringContaining('Tick the box'),
      'considering',
    ]);
  }
  await checkScreen(desk, 'considering-unseen');
  await undrawn.check();
  await sign();
  await expect.poll(step, { timeout: 60_000 }).toBe('awaiting-receipt');
});
