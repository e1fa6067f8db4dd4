import { answerTurn, declineTurn } from '../../../core/protocol/counterparty.ts';
import { sessionOf, type Turn } from '../../../core/protocol/turn.ts';
import { Button, Screen, UserText, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import type { RouteTo } from '../route.ts';
import { CeremonySteps, GiveTurn, TakeTurn, useKeptLink, WordsToCompare } from '../screens/turns.tsx';
import { takeReceipt } from './arrival.ts';

export function GiveAnswer({ link, kept }: RouteTo<'give-answer' | 'read-receipt'>) {
  const t = useText();
  const { go } = usePhone();
  useKeptLink(link, kept);
  const next = () => go({ name: 'read-receipt', link, kept });
  const actions = (
    <Button variant="primary" onClick={next}>
      {t(say('toReceipt'))}
    </Button>
  );
  return (
    <Screen title={t(say('answer'))} above={<CeremonySteps side="visitor" at="answer" />} actions={actions}>
      <GiveTurn link={link} source={kept} turnOf={answerTurn} onDelivered={next} />
      <WordsToCompare signers={kept.record.signers} caption={say('answerWords')} />
    </Screen>
  );
}

export function ReadReceipt({ link, kept }: RouteTo<'give-answer' | 'read-receipt'>) {
  const t = useText();
  const phone = usePhone();
  useKeptLink(link, kept);
  const { contract, signers } = kept.record;
  const open = () => phone.go({ name: 'contract', id: contract.id });
  const take = (turn: Turn) => takeReceipt(phone, kept, turn).then(open);
  const actions = (
    <>
      <Button onClick={() => phone.go({ name: 'give-answer', link, kept })}>{t(say('showAnswer'))}</Button>
      <Button variant="quiet" onClick={open}>
        {t(say('later'))}
      </Button>
    </>
  );
  return (
    <Screen
      title={t(say('scanReceipt'))}
      above={<CeremonySteps side="visitor" at="receipt" />}
      actions={actions}
    >
      <WordsToCompare signers={signers} caption={say('receiptWords')} />
      <TakeTurn link={link} session={sessionOf(contract.id, 'receipt')} onTurn={take} />
    </Screen>
  );
}

export function Declined({ link, offer }: RouteTo<'declined'>) {
  const t = useText();
  const { go } = usePhone();
  const actions = (
    <Button variant="primary" onClick={() => go({ name: 'home' })}>
      {t(say('done'))}
    </Button>
  );
  return (
    <Screen title={t(say('declined'))} lead={t(say('declinedLead'))} actions={actions}>
      <GiveTurn link={link} source={offer} turnOf={declineTurn} />
    </Screen>
  );
}

export function Replayed({ link, kept }: RouteTo<'replayed'>) {
  const t = useText();
  const { go } = usePhone();
  const { contract, seal } = kept.record;
  const actions = (
    <>
      {!seal && (
        <Button variant="primary" onClick={() => go({ name: 'give-answer', link, kept })}>
          {t(say('showAnswer'))}
        </Button>
      )}
      <Button onClick={() => go({ name: 'contract', id: contract.id })}>{t(say('openContract'))}</Button>
    </>
  );
  return (
    <Screen
      title={t(say('replayed'))}
      lead={t(say('replayedLead'))}
      actions={actions}
      onBack={() => go({ name: 'home' })}
    >
      <p className="card terms-title">
        <UserText text={contract.title} lang={contract.language} block />
      </p>
    </Screen>
  );
}
