// The desk as counterparty to another desk's offer.
import type { Operator } from '../../core/desk/ceremony.ts';
import { withFiles } from '../../core/protocol/bundle.ts';
import { acceptReceipt, answerOffer, checkOffer, clockWarning } from '../../core/protocol/counterparty.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { environmentOf } from './environment.ts';
import { keyToSignWith, lockKey, withKey } from './held-key.ts';
import { archiveOf, stored } from './kept.ts';
import { say } from './messages.ts';
import { keepSalts } from './salts.ts';
import { save } from './saving.ts';
import { at, enter, startOf } from './state.ts';

export async function takeOffer(desk: Desk, payload: Uint8Array, seenAt: Date | null): Promise<void> {
  at('idle');
  const checked = await checkOffer(decodeTurn(payload), await environmentOf(desk));
  // Answering or leaving it would replace or close the ceremony of that number, the command line's too.
  const open = await (await archiveOf(desk)).openCeremonies();
  if (open.some(({ bundle }) => bundle.record.contract.id === checked.record.contract.id))
    throw new ChirographError(say('alreadyOpen'));
  const warning = seenAt && clockWarning(checked.record, seenAt);
  enter(desk, { step: 'considering', checked, progress: startOf('counterparty') }, warning ? [warning] : []);
}

export function supplyFile(desk: Desk, bytes: Uint8Array): void {
  const ceremony = at('considering');
  enter(desk, { ...ceremony, checked: withFiles(ceremony.checked, [bytes]) });
}

export async function answer(desk: Desk, operator: Operator, link: string): Promise<void> {
  const { checked: offer } = at('considering');
  const { contract } = offer.record;
  const [archive, environment] = [await archiveOf(desk), await environmentOf(desk)];
  const own = await keyToSignWith(desk);
  if (own.kind === 'practice' && !contract.practice) throw new ChirographError(say('practiceDesk'));
  const checked = await withKey(desk, own, (key) =>
    answerOffer(offer, { ...operator, key, device: 'desk' }, environment),
  );
  await lockKey();
  const progress = startOf('counterparty', link);
  const notices = await keepSalts(desk, contract, operator.disclosures);
  await archive.keep(checked, stored(progress));
  enter(desk, { step: 'awaiting-receipt', checked, progress }, notices);
}

export function decline(desk: Desk): void {
  enter(desk, { ...at('considering'), step: 'declining' });
}

export async function takeReceipt(desk: Desk, payload: Uint8Array): Promise<void> {
  const { checked, progress } = at('awaiting-receipt');
  await save(desk, await acceptReceipt(checked, decodeTurn(payload), await environmentOf(desk)), progress);
}
