// A desk that answers another desk's offer, and cannot show all of it.
import { expect, test } from 'vitest';
import { utf8 } from '../../core/encoding/bytes.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { makeOffer, offerTurn } from '../../core/protocol/initiator.ts';
import { endlessPdf } from '../pdf/raw.ts';
import { softwareParty, TERMS } from '../support/ceremony.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { alertText, callMain, heading, press, sees } from '../support/desk-steps.ts';
import { holdUp, presentEnvironment } from '../support/desk-visitor.ts';
import { launchDesk } from '../support/desk.ts';

const stepOf = async (desk) => (await callMain(desk, 'stage', 'view')).value.step;
const sign = ({ page }) => page.getByRole('main').getByRole('button', { name: 'Sign', exact: true }).click();

/** Only the document comes with the offer. */
async function offered(pdf, evidence = []) {
  const desk = await launchDesk();
  const document = attachmentOf('lease.pdf', 'application/pdf', pdf);
  const draft = { terms: TERMS, roles: ['party', 'party'], practice: true, document, evidence };
  const offer = await makeOffer(draft, softwareParty('Seller', 'desk'), presentEnvironment());
  holdUp(desk, offerTurn({ ...offer, files: new Map([[document.ref.sha256, pdf]]) }));
  await press(desk, 'Answer an offer from another desk');
  await heading(desk, 'An offer from Seller');
  return desk;
}

test('signing waits for a page that is being drawn, and asks for a tick if it never is', async () => {
  const desk = await offered(endlessPdf());
  await sign(desk);
  expect([await alertText(desk), await stepOf(desk)]).toEqual([
    expect.stringMatching(/Tick the box|Page 1 could not/),
    'considering',
  ]);
  await sees(desk, 'Page 1 could not be drawn');
  await desk.page.getByLabel('could not show the whole document').waitFor();
  await desk.close();
});

test('signing a document that could not be drawn, or a file that never came, is an explicit choice', async () => {
  const evidence = attachmentOf('inventory.txt', 'text/plain', utf8('One table'));
  const desk = await offered(utf8('%PDF-1.7 and no more'), [evidence]);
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
    await sign(desk);
    expect([await alertText(desk), await stepOf(desk)]).toEqual([
      expect.stringContaining('Tick the box'),
      'considering',
    ]);
  }
  await checkScreen(desk, 'considering-unseen');
  await undrawn.check();
  await sign(desk);
  await expect.poll(() => stepOf(desk), { timeout: 60_000 }).toBe('awaiting-receipt');
});
