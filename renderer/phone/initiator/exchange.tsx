import { acceptAnswer, offerTurn, receiptTurn } from '../../../core/protocol/initiator.ts';
import { checkBundle } from '../../../core/protocol/signing.ts';
import { sessionOf, type Turn } from '../../../core/protocol/turn.ts';
import { Button, Notice, Screen, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { environmentOf, usePhone } from '../phone.ts';
import type { RouteTo } from '../route.ts';
import { CeremonySteps, GiveTurn, TakeTurn, useKeptLink, WordsToCompare } from '../screens/turns.tsx';

export function GiveOffer({ link, kept }: RouteTo<'give-offer'>) {
  const t = useText();
  const { go } = usePhone();
  useKeptLink(link, kept);
  const actions = (
    <>
      <Button variant="primary" onClick={() => go({ name: 'read-answer', link, kept })}>
        {t(say('toAnswer'))}
      </Button>
      <Button variant="quiet" onClick={() => go({ name: 'home' })}>
        {t(say('later'))}
      </Button>
    </>
  );
  return (
    <Screen
      title={t(say('giveOffer'))}
      above={<CeremonySteps side="initiator" at="offer" />}
      actions={actions}
    >
      <GiveTurn link={link} source={kept} turnOf={offerTurn} />
      <WordsToCompare signers={kept.record.signers} caption={say('giveOfferWords')} />
    </Screen>
  );
}

export function ReadAnswer({ link, kept, dropped }: RouteTo<'read-answer'>) {
  const t = useText();
  const phone = usePhone();
  useKeptLink(link, kept);
  const { contract, signers } = kept.record;
  async function take(turn: Turn): Promise<void> {
    const signed = await acceptAnswer(await checkBundle(kept, phone.trust), turn, environmentOf(phone));
    phone.go({ name: 'compare', link, kept, signed });
  }
  const actions = (
    <>
      <Button onClick={() => phone.go({ name: 'give-offer', link, kept })}>{t(say('showOffer'))}</Button>
      <Button variant="quiet" onClick={() => phone.go({ name: 'home' })}>
        {t(say('later'))}
      </Button>
    </>
  );
  return (
    <Screen
      title={t(say('scanAnswer'))}
      above={<CeremonySteps side="initiator" at="seal" />}
      actions={actions}
    >
      {dropped && <Notice tone="warning">{t(say('wordsDifferNotice'))}</Notice>}
      <TakeTurn link={link} session={sessionOf(contract.id, 'answer', signers.length)} onTurn={take} />
    </Screen>
  );
}

export function GiveReceipt({ link, sealed }: RouteTo<'give-receipt'>) {
  const t = useText();
  const { go } = usePhone();
  const actions = (
    <Button variant="primary" onClick={() => go({ name: 'contract', id: sealed.record.contract.id })}>
      {t(say('done'))}
    </Button>
  );
  return (
    <Screen
      title={t(say('giveReceipt'))}
      lead={t(say('giveReceiptLead'))}
      above={<CeremonySteps side="initiator" at="receipt" />}
      actions={actions}
    >
      <GiveTurn link={link} source={sealed} turnOf={receiptTurn} />
    </Screen>
  );
}
