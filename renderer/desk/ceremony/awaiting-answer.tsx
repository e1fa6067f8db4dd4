import { useState } from 'react';
import { sessionOf } from '../../../core/protocol/turn.ts';
import { Button, ErrorNotice, Screen, useText, Words } from '../../ui/index.ts';
import { InVisitorLanguage } from '../display/visitor-language.tsx';
import { ceremony } from './calls.ts';
import { LeaveButton } from './leave-button.tsx';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import { PracticePhoneButton } from './practice-phone.tsx';
import { Round } from './round.tsx';
import { StepBar } from './step-bar.tsx';
import type { StepProps } from './step.ts';
import { Giving, Taking } from './transfer.tsx';
import { VisitorKey } from './visitor-key.tsx';

export function AwaitingAnswer(props: StepProps<'awaiting-answer'>) {
  const t = useText();
  const { stage, link, action } = props;
  const { contract, signers } = stage.record;
  const [view, setView] = useState<'offer' | 'answer' | 'own-key'>('offer');

  if (view === 'own-key')
    return (
      <InVisitorLanguage>
        <VisitorKey stage={stage} onBack={() => setView('offer')} />
      </InVisitorLanguage>
    );
  const showing = view === 'offer';
  const practicePhone = contract.practice && <PracticePhoneButton />;
  const actions = showing ? (
    <>
      <Button variant="primary" icon="next" onClick={() => setView('answer')}>
        {t(say('readAnswer'))}
      </Button>
      {practicePhone}
      <Button variant="quiet" onClick={() => setView('own-key')}>
        {t(say('noPhone'))}
      </Button>
    </>
  ) : (
    <>
      {practicePhone}
      <Button onClick={() => setView('offer')}>{t(say('showOfferAgain'))}</Button>
    </>
  );
  return (
    <Screen
      above={<StepBar at={view} />}
      title={t(say(showing ? 'showOffer' : 'readAnswer'))}
      lead={t(say(!showing ? 'readAnswerLead' : contract.practice ? 'showPracticeLead' : 'showOfferLead'))}
      actions={
        <>
          {actions}
          <LeaveButton {...props} />
        </>
      }
    >
      {showing ? (
        <Giving link={link} target="phone" />
      ) : (
        <Taking
          link={link}
          session={sessionOf(contract.id, 'answer', signers.length)}
          take={ceremony.takeAnswer}
        />
      )}
      <div className="stack-tight">
        <Notices notices={stage.notices} />
        <Round record={stage.record} />
        {/* By the time of the answer, the visitor's screen shows the next words. */}
        {showing && <p>{t(say('fingerprint'))}</p>}
        {showing && <Words words={stage.words} />}
        <ErrorNotice error={action.error} />
      </div>
    </Screen>
  );
}

export function Declined({ action, leave }: StepProps<'declined'>) {
  const t = useText();
  const actions = (
    <>
      <Button variant="primary" onClick={() => leave('end')}>
        {t(say('closeOffer'))}
      </Button>
      <Button onClick={() => action.run(() => ceremony.reopen())}>{t(say('showOfferAgain'))}</Button>
    </>
  );
  return (
    <Screen
      above={<StepBar at="answer" />}
      title={t(say('declined'))}
      lead={t(say('declinedLead'))}
      actions={actions}
    >
      <ErrorNotice error={action.error} />
    </Screen>
  );
}
