import { acceptReceipt, checkOffer } from '../../../core/protocol/counterparty.ts';
import { initiatorOf, type SignedRecord } from '../../../core/protocol/record.ts';
import type { Turn } from '../../../core/protocol/turn.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { arrivalClockWarning, type Arrival, type Link } from '../../ui/link/index.ts';
import { say } from '../messages.ts';
import { environmentOf, type Phone } from '../phone.ts';
import { PRACTICE } from '../practice.ts';
import type { Route } from '../route.ts';
import { familiarityOf } from '../storage/acquaintances.ts';
import { findContract, keepSealed, type Kept } from '../storage/contracts.ts';

/** Where a turn leads that was read with no ceremony in hand: an offer, or a receipt that comes late. */
export async function routeFor(phone: Phone, link: Link, turn: Turn, arrival: Arrival): Promise<Route> {
  const kept = await findContract(
    phone.database,
    turn.type === 'offer' ? turn.record.contract.id : turn.contractId,
  );
  if (turn.type === 'receipt') {
    if (!kept) throw new ChirographError(say('strayReceipt'));
    if (!kept.record.seal) await takeReceipt(phone, kept, turn);
    return { name: 'contract', id: turn.contractId };
  }
  if (turn.type === 'offer' && kept) {
    checkIsReplay(kept, turn.record);
    return { name: 'replayed', link, kept };
  }
  const offer = await checkOffer(turn, environmentOf(phone));
  if (PRACTICE && !offer.verdict.practice) throw new ChirographError(say('notPractice'));
  const familiarity = await familiarityOf(phone.database, offer.record);
  return { name: 'review', link, offer, familiarity, clock: arrivalClockWarning(offer.record, arrival) };
}

export async function takeReceipt(phone: Phone, kept: Kept, turn: Turn): Promise<void> {
  await keepSealed(phone.database, await acceptReceipt(kept, turn, environmentOf(phone)));
}

/** An offer's maker chooses its id, so the id alone does not show that it is the same offer. */
function checkIsReplay(kept: Kept, offered: SignedRecord): void {
  if (initiatorOf(kept.record).anchor !== initiatorOf(offered).anchor)
    throw new ChirographError(say('numberReused'));
  if (kept.index === 0) throw new ChirographError(say('ownOffer'));
}
