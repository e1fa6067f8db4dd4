import { useState } from 'react';
import { sessionOf } from '../../../core/protocol/turn.ts';
import { Button, ErrorNotice, Screen, useText, Words } from '../../ui/index.ts';
import { ceremony } from './calls.ts';
import { LeaveButton } from './leave-button.tsx';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import type { StepProps } from './step.ts';
import { Giving, Taking } from './transfer.tsx';

export function AwaitingReceipt(props: StepProps<'awaiting-receipt'>) {
  const t = useText();
  const { stage, link, action } = props;
  const [reading, setReading] = useState(false);
  const actions = (
    <>
      <Button variant={reading ? 'secondary' : 'primary'} onClick={() => setReading(!reading)}>
        {t(say(reading ? 'showAnswerAgain' : 'readReceipt'))}
      </Button>
      <LeaveButton {...props} />
    </>
  );
  return (
    <Screen
      title={t(say(reading ? 'readReceipt' : 'showAnswer'))}
      lead={t(say(reading ? 'readReceiptLead' : 'showAnswerLead'))}
      actions={actions}
    >
      {reading ? (
        <Taking
          link={link}
          session={sessionOf(stage.record.contract.id, 'receipt')}
          take={ceremony.takeReceipt}
        />
      ) : (
        <Giving link={link} target="webcam" />
      )}
      <div className="stack">
        <Words words={stage.words} />
        <Notices notices={stage.notices} />
        <ErrorNotice error={action.error} />
      </div>
    </Screen>
  );
}

export function Declining({ link, action, leave }: StepProps<'declining'>) {
  const t = useText();
  const done = (
    <Button variant="primary" onClick={() => leave('end')}>
      {t(say('done'))}
    </Button>
  );
  return (
    <Screen title={t(say('declining'))} lead={t(say('decliningLead'))} actions={done}>
      <Giving link={link} target="webcam" />
      <ErrorNotice error={action.error} />
    </Screen>
  );
}
